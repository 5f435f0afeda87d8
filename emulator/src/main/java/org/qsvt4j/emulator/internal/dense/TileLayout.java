package org.qsvt4j.emulator.internal.dense;

/**
 * How a dense state is stored and cut up. Each size is a number of qubits.
 *
 * @param qubits the whole state
 * @param laneQubits a SIMD register, which holds the real or the imaginary parts of neighbours
 * @param runQubits the shortest run of neighbours that is copied to or from a tile
 * @param tileQubits a tile, which stays in one core's cache while many gates act on it
 * @param chunkQubits one Java array
 */
record TileLayout(int qubits, int laneQubits, int runQubits, int tileQubits, int chunkQubits) {
  /** 2 KiB, which is enough for memory to stream. */
  private static final int RUN_QUBITS = 7;

  /** 256 KiB, which fits the second-level cache. */
  private static final int TILE_QUBITS = 14;

  /** 512 MiB, so that the heap wastes little in rounding a chunk up to whole regions. */
  private static final int CHUNK_QUBITS = 25;

  static TileLayout of(int qubits, DenseKernel kernel) {
    return of(qubits, kernel, RUN_QUBITS, TILE_QUBITS, CHUNK_QUBITS);
  }

  /** A state that is smaller than a register gets idle qubits to fill it. */
  static TileLayout of(int qubits, DenseKernel kernel, int run, int tile, int chunk) {
    int stored = Math.max(qubits, Math.max(1, kernel.laneQubits()));
    return new TileLayout(
        stored,
        kernel.laneQubits(),
        Math.min(stored, run),
        Math.min(stored, tile),
        Math.min(stored, chunk));
  }

  int lanes() {
    return 1 << laneQubits;
  }

  long laneMask() {
    return lanes() - 1L;
  }

  long qubitMask() {
    return (1L << qubits) - 1;
  }
}
