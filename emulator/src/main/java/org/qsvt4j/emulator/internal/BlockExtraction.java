package org.qsvt4j.emulator.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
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

  private static final int MAX_SYSTEM_QUBITS = 27;

  /** A real or imaginary part below this share of its entry is rounding noise. */
  private static final double RELATIVE_NOISE = 0x1p-50;

  /** The rounding of one gate. Over many it adds up as a random walk. */
  private static final double GATE_NOISE = 0x1p-53;

  private final int qubits;
  private final int size;
  private final SparseStep[] steps;
  private final long[] settled;
  private final double noise;
  private final SparseState state = new SparseState();
  private final SparseMatrix.Builder block;

  private BlockExtraction(BlockEncoding oracle) {
    List<Leaf> leaves = new ArrayList<>();
    oracle.circuit().forEachLeaf(leaves::add);
    qubits = oracle.qubits();
    size = 1 << oracle.systemQubits();
    steps = leaves.stream().map(SparseStep::of).toArray(SparseStep[]::new);
    settled = settledAncillas(leaves, oracle.ancillaMask());
    noise = GATE_NOISE * Math.sqrt(leaves.size());
    block = SparseMatrix.builder(size, size);
  }

  public static SparseMatrix of(BlockEncoding oracle) {
    requireSize(oracle.systemQubits());
    return new BlockExtraction(oracle).extract();
  }

  static void requireSize(int systemQubits) {
    if (systemQubits > MAX_SYSTEM_QUBITS) {
      throw new IllegalArgumentException(
          "a block has at most " + MAX_SYSTEM_QUBITS + " system qubits, not " + systemQubits);
    }
  }

  private SparseMatrix extract() {
    long maxBatch = 1L << (Long.SIZE - 1 - qubits);
    long batch = 1;
    for (int first = 0; first < size; ) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the emulation was interrupted");
      }
      int end = (int) Math.min(size, first + batch);
      int peak = run(first, end);
      collect(first);
      first = end;
      batch = Math.max(1, Math.min(Math.min(maxBatch, 8 * batch), batch * BATCH_AMPLITUDES / peak));
    }
    return block.build();
  }

  /** Runs the oracle on some columns, and returns the most amplitudes that they had. */
  private int run(int first, int end) {
    state.size = 0;
    for (int column = first; column < end; column++) {
      state.add((long) (column - first) << qubits | column, 1, 0);
    }
    int peak = state.size;
    int clean = state.size;
    for (int k = 0; k < steps.length; k++) {
      steps[k].applyTo(state);
      peak = Math.max(peak, state.size);
      // What should have cancelled would spread, until a long oracle's state was full.
      if (settled[k] != 0 || state.size > clean + clean / 4) {
        dropNoise();
        state.keepZeros(settled[k]);
        clean = state.size;
      }
      clean = Math.min(clean, state.size);
    }
    return peak;
  }

  private void dropNoise() {
    for (int k = 0; k < state.size; k++) {
      if (Math.abs(state.re[k]) + Math.abs(state.im[k]) < noise) {
        state.re[k] = 0;
        state.im[k] = 0;
      }
    }
  }

  private void collect(int first) {
    for (int k = 0; k < state.size; k++) {
      double floor =
          Math.max(noise, RELATIVE_NOISE * (Math.abs(state.re[k]) + Math.abs(state.im[k])));
      double re = Math.abs(state.re[k]) < floor ? 0 : state.re[k];
      double im = Math.abs(state.im[k]) < floor ? 0 : state.im[k];
      if (re != 0 || im != 0) {
        block.add(
            (int) state.keys[k] & (size - 1), first + (int) (state.keys[k] >>> qubits), re, im);
      }
    }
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
