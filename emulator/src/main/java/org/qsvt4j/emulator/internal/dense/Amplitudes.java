package org.qsvt4j.emulator.internal.dense;

import java.util.Arrays;

/**
 * All 2ⁿ amplitudes, in as many arrays as that takes. An array alternates between one register of
 * real parts and one of imaginary parts.
 */
final class Amplitudes {
  /**
   * A register that straddles two cache lines is a third slower, and Java cannot align an array.
   * But the default collector starts a large one on a region's boundary, so after its 16 bytes of
   * header these 6 doubles reach the next line. Elsewhere they do no harm.
   */
  private static final int START = 6;

  /** A smaller state is not worth an array of that size. */
  private static final int MIN_ALIGNED_QUBITS = 11;

  private final double[][] chunks;
  private final int chunkQubits;
  private final int chunkMask;
  private final int tileLength;
  private final int lanes;
  private long reached;

  /** Makes |0…0⟩. The first array also has room for one gathered tile for each worker. */
  Amplitudes(TileLayout layout, int workers) {
    chunkQubits = layout.chunkQubits();
    chunkMask = (1 << chunkQubits) - 1;
    tileLength = 2 << layout.tileQubits();
    lanes = layout.lanes();
    chunks = new double[1 << (layout.qubits() - chunkQubits)][];
    int firstLength = scratchPosition(layout.qubits() > layout.tileQubits() ? workers : 0);
    chunks[0] =
        new double
            [Math.max(firstLength, layout.qubits() < MIN_ALIGNED_QUBITS ? 0 : largeArrayLength())];
    for (int k = 1; k < chunks.length; k++) {
      chunks[k] = new double[scratchPosition(0)];
    }
    set(0, 1, 0);
  }

  /** Returns half a region or more. There are at least 1024 regions, of 1 to 32 MiB. */
  private static int largeArrayLength() {
    long bytes = Long.highestOneBit(Runtime.getRuntime().maxMemory() / 2048);
    return (int) (Math.max(1 << 19, Math.min(1 << 24, bytes)) / Double.BYTES);
  }

  double[] scratch() {
    return chunks[0];
  }

  int scratchPosition(int worker) {
    return START + (2 << chunkQubits) + worker * tileLength;
  }

  /** Returns a mask of the qubits that may be 1. Where any other is 1, the amplitude is zero. */
  long reached() {
    return reached;
  }

  void reach(long qubits) {
    reached |= qubits;
  }

  /** Sets every amplitude to zero. */
  void clear() {
    for (double[] chunk : chunks) {
      Arrays.fill(chunk, 0);
    }
    reached = 0;
  }

  double[] chunk(long index) {
    return chunks[(int) (index >>> chunkQubits)];
  }

  /** Returns the position of an amplitude's real part in its {@link #chunk}. */
  int position(long index) {
    int local = (int) index & chunkMask;
    return START + local + (local & -lanes);
  }

  double re(long index) {
    return chunk(index)[position(index)];
  }

  double im(long index) {
    return chunk(index)[position(index) + lanes];
  }

  void set(long index, double re, double im) {
    double[] chunk = chunk(index);
    int at = position(index);
    chunk[at] = re;
    chunk[at + lanes] = im;
  }

  void exchange(long first, long second) {
    double re = re(first);
    double im = im(first);
    set(first, re(second), im(second));
    set(second, re, im);
  }
}
