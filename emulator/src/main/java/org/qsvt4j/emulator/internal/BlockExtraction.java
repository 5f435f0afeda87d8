package org.qsvt4j.emulator.internal;

import java.util.ArrayList;
import java.util.List;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * Finds an oracle's block by running its gates on every basis state of the system register. Many
 * columns run as one sparse state, told apart by spare bits above the oracle's qubits.
 */
public final class BlockExtraction {
  /** A batch grows until its state is about this large, and so stays in cache. */
  private static final int BATCH_AMPLITUDES = 1 << 13;

  /** A real or imaginary part below this share of its entry is rounding noise. */
  private static final double NOISE = 0x1p-50;

  private BlockExtraction() {}

  public static SparseMatrix of(BlockEncoding oracle) {
    List<Leaf> leaves = new ArrayList<>();
    oracle.circuit().forEachLeaf(leaves::add);
    long[] settled = settledAncillas(leaves, oracle.ancillaMask());
    int size = 1 << oracle.systemQubits();
    long maxBatch = 1L << (Long.SIZE - 1 - oracle.qubits());
    SparseMatrix.Builder block = SparseMatrix.builder(size, size);
    SparseState state = new SparseState();
    int batch = 1;
    int first = 0;
    while (first < size) {
      int end = Math.min(size, first + batch);
      state.size = 0;
      for (int column = first; column < end; column++) {
        state.add((long) (column - first) << oracle.qubits() | column, 1, 0);
      }
      int peak = state.size;
      for (int k = 0; k < leaves.size(); k++) {
        state.apply(leaves.get(k));
        peak = Math.max(peak, state.size);
        if (settled[k] != 0) {
          state.keepZeros(settled[k]);
        }
      }
      for (int k = 0; k < state.size; k++) {
        double floor = NOISE * (Math.abs(state.re[k]) + Math.abs(state.im[k]));
        block.add(
            (int) state.keys[k] & (size - 1),
            first + (int) (state.keys[k] >>> oracle.qubits()),
            Math.abs(state.re[k]) < floor ? 0 : state.re[k],
            Math.abs(state.im[k]) < floor ? 0 : state.im[k]);
      }
      first = end;
      batch =
          (int)
              Math.max(
                  1,
                  Math.min(Math.min(maxBatch, 8L * batch), (long) batch * BATCH_AMPLITUDES / peak));
    }
    return block.build();
  }

  /**
   * Returns the ancillas that each leaf is the last to change. At 1, they cannot reach the block.
   */
  private static long[] settledAncillas(List<Leaf> leaves, long ancillas) {
    long[] settled = new long[leaves.size()];
    long open = ancillas;
    for (int k = leaves.size() - 1; k >= 0; k--) {
      settled[k] = open & leaves.get(k).flipMask();
      open &= ~settled[k];
    }
    return settled;
  }
}
