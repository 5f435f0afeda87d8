package org.qsvt4j.emulator.internal.subspace;

import java.util.concurrent.locks.LockSupport;

/**
 * Gets a SIMD loop compiled before it is used. Until then the Vector API is a hundred times slower,
 * and its fallback code crowds our loop out of the JIT's queue. So the loop is made hot with empty
 * calls, and does just enough real work to show the JIT its types.
 */
final class WarmUp {
  private static final long COMPILED_NANOS = 600;
  private static final long MAX_NANOS = 500_000_000;
  private static final int EMPTY_CALLS = 40;
  private static final long PAUSE_NANOS = 20_000;
  private static final int SLICES = 5;

  private WarmUp() {}

  /** The loop under test, for a table and the memory of one plane that serves as all of them. */
  @FunctionalInterface
  interface Trial {
    void run(SliceTable table, double[] memory, boolean empty);
  }

  static void of(int terms, Trial trial) {
    SliceTable table = SliceTable.forTrials(SLICES, terms);
    double[] memory = new double[SLICES * SliceLoop.LANES];
    long start = System.nanoTime();
    for (long before = start; before - start < MAX_NANOS; before = System.nanoTime()) {
      trial.run(table, memory, false);
      if (System.nanoTime() - before < COMPILED_NANOS) {
        return;
      }
      for (int call = 0; call < EMPTY_CALLS; call++) {
        trial.run(table, memory, true);
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
