package org.qsvt4j.emulator.internal.sparse;

import java.util.function.Consumer;
import org.qsvt4j.emulator.internal.checkpoint.Supervisor;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * Runs an oracle's programs on a range of basis states, on one thread. Many columns run as one
 * sparse state, told apart by spare bits above the oracle's qubits.
 */
final class ColumnRun implements Consumer<SparseStep> {
  /** A batch grows until its state is about this large, and so stays in cache. */
  private static final int BATCH_AMPLITUDES = 1 << 13;

  /** A real or imaginary part below this share of its entry is rounding noise. */
  private static final double RELATIVE_NOISE = 0x1p-50;

  private final BlockExtraction.Recipe recipe;
  private final SparseState state = new SparseState();

  /** The entries that were found, under the key column · size + row. */
  private final SparseState entries = new SparseState();

  private int peak;
  private int clean;

  ColumnRun(BlockExtraction.Recipe recipe, int from, int to) {
    this.recipe = recipe;
    long maxBatch = 1L << (Long.SIZE - 1 - recipe.qubits());
    long batch = 1;
    for (int first = from; first < to; ) {
      int end = (int) Math.min(to, first + batch);
      run(first, end);
      collect(first);
      first = end;
      batch = Math.max(1, Math.min(Math.min(maxBatch, 8 * batch), batch * BATCH_AMPLITUDES / peak));
    }
  }

  private void run(int first, int end) {
    state.size = 0;
    for (int column = first; column < end; column++) {
      state.add((long) (column - first) << recipe.qubits() | column, 1, 0);
    }
    peak = state.size;
    clean = state.size;
    for (BlockExtraction.Phase phase : recipe.phases()) {
      phase.program().steps().accept(this);
      if (phase.settled() != 0) {
        prune(phase.settled());
      }
    }
  }

  @Override
  public void accept(SparseStep step) {
    Supervisor.stopIfInterrupted();
    step.applyTo(state);
    peak = Math.max(peak, state.size);
    // What should have cancelled would spread, until a long oracle's state was full.
    if (state.size > clean + clean / 4) {
      prune(0);
    }
    clean = Math.min(clean, state.size);
  }

  private void prune(long settled) {
    state.keepZeros(settled, recipe.noise());
    clean = state.size;
  }

  private void collect(int first) {
    for (int k = 0; k < state.size; k++) {
      double floor =
          Math.max(
              recipe.noise(), RELATIVE_NOISE * (Math.abs(state.re[k]) + Math.abs(state.im[k])));
      double re = Math.abs(state.re[k]) < floor ? 0 : state.re[k];
      double im = Math.abs(state.im[k]) < floor ? 0 : state.im[k];
      if (re != 0 || im != 0) {
        long column = first + (state.keys[k] >>> recipe.qubits());
        entries.add(column * recipe.size() + (state.keys[k] & (recipe.size() - 1)), re, im);
      }
    }
  }

  void addTo(SparseMatrix.Builder block) {
    for (int k = 0; k < entries.size; k++) {
      long key = entries.keys[k];
      block.add(
          (int) (key % recipe.size()), (int) (key / recipe.size()), entries.re[k], entries.im[k]);
    }
  }
}
