package org.qsvt4j.emulator.internal.subspace;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Gets a SIMD loop compiled before it is used. Until then the Vector API is a hundred times slower,
 * and its fallback code crowds our loop out of the JIT's queue. So the loop is made hot with empty
 * calls, and does just enough real work to show the JIT its types.
 */
final class LoopWarmUp {
  /** The rows of a real call. */
  static final int ROWS = 5 * VectorLoops.STEP;

  private static final int TIMED_CALLS = 2;
  private static final long COMPILED_NANOS = 200 * TIMED_CALLS;
  private static final long MAX_NANOS = 500_000_000;
  private static final int EMPTY_CALLS = 200;
  private static final long PAUSE_NANOS = 20_000;

  private static final Map<Object, LoopWarmUp> LOOPS = new ConcurrentHashMap<>();

  private boolean warm;

  private LoopWarmUp() {}

  /** Warms up the loop with this key, unless that was done. The trial runs it on so many rows. */
  static void once(Object key, IntConsumer trial) {
    LOOPS.computeIfAbsent(key, unused -> new LoopWarmUp()).run(trial);
  }

  private synchronized void run(IntConsumer trial) {
    long start = System.nanoTime();
    while (!warm) {
      for (int call = 0; call < EMPTY_CALLS; call++) {
        trial.accept(0);
      }
      long before = System.nanoTime();
      for (int call = 0; call < TIMED_CALLS; call++) {
        trial.accept(ROWS);
      }
      long now = System.nanoTime();
      warm = now - before < COMPILED_NANOS || now - start > MAX_NANOS;
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
