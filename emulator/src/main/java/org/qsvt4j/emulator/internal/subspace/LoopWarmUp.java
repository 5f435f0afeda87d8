package org.qsvt4j.emulator.internal.subspace;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * Gets a SIMD loop compiled before it is used. Until then the Vector API is a hundred times slower,
 * and its fallback code crowds our loop out of the JIT's queue. So the loop is made hot with empty
 * calls, and does just enough real work to show the JIT its types.
 */
final class LoopWarmUp {
  /** The rows of a real call. */
  static final int ROWS = 5 * VectorLoops.STEP;

  private static final int TIMED_CALLS = 2;
  private static final long COMPILED_NANOS = 300 * TIMED_CALLS;
  private static final long MAX_NANOS = 500_000_000;
  private static final int EMPTY_CALLS = 200;
  private static final long PAUSE_NANOS = 20_000;

  /** After so many rounds the loop is hot, and only waits for the compiler. */
  private static final int EAGER_ROUNDS = 60;

  private static final long LONG_PAUSE_NANOS = 2_000_000;

  private static final Map<Object, LoopWarmUp> LOOPS = new ConcurrentHashMap<>();

  private boolean warm;

  private LoopWarmUp() {}

  /**
   * Calls the loop so many times, on so many rows. Since the repetition is inside it, a trial is
   * itself called too seldom to be compiled, with another copy of the loop.
   */
  @FunctionalInterface
  interface Trial {
    void run(int calls, int rows);
  }

  /** Warms up the loop with this key, unless that was done. */
  static void once(Object key, Trial trial) {
    LOOPS.computeIfAbsent(key, unused -> new LoopWarmUp()).run(trial);
  }

  private synchronized void run(Trial trial) {
    long start = System.nanoTime();
    for (int round = 0; !warm; round++) {
      trial.run(EMPTY_CALLS, 0);
      long before = System.nanoTime();
      trial.run(TIMED_CALLS, ROWS);
      long now = System.nanoTime();
      warm = now - before < COMPILED_NANOS || now - start > MAX_NANOS;
      LockSupport.parkNanos(round < EAGER_ROUNDS ? PAUSE_NANOS : LONG_PAUSE_NANOS);
    }
  }
}
