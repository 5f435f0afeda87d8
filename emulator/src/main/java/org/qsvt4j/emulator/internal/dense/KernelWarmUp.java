package org.qsvt4j.emulator.internal.dense;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Gets the SIMD loops compiled before much work meets them. Until then the Vector API is a hundred
 * times slower, and a long loop is compiled twice: once while it runs, and once for its next call.
 * Many short calls need only the second.
 */
final class KernelWarmUp {
  /** Less work than this, in amplitudes, ends sooner than the compiler would. */
  private static final long WORTHWHILE = 1 << 19;

  private static final int CALLS = 20;
  private static final long COMPILED_NANOS = 400 * CALLS;
  private static final long MAX_NANOS = 1_000_000_000;
  private static final long PAUSE_NANOS = 20_000;
  private static final AtomicLong WORK = new AtomicLong();

  private KernelWarmUp() {}

  /** Announces work. The first time that all the work so far is worth it, this takes a moment. */
  static void before(long work, DenseKernel kernel) {
    if (kernel.laneQubits() > 0 && WORK.get() < WORTHWHILE && WORK.addAndGet(work) >= WORTHWHILE) {
      run(kernel);
    }
  }

  private static void run(DenseKernel kernel) {
    int register = 2 << kernel.laneQubits();
    double[] zeros = new double[4 * register];
    long start = System.nanoTime();
    for (long before = start; before - start < MAX_NANOS; before = System.nanoTime()) {
      for (int call = 0; call < CALLS; call++) {
        // Now and then the loops go round, so that the compiler sees them do it.
        int free = call % 4 == 0 ? register : 0;
        kernel.complexPairs(zeros, 0, free, 2 * register, zeros);
        kernel.realPairs(zeros, 0, free, 2 * register, zeros);
        kernel.complexLanes(zeros, 0, free, 0, zeros);
        kernel.realLanes(zeros, 0, free, 0, zeros);
        kernel.phase(zeros, 0, free, zeros);
      }
      if (System.nanoTime() - before < COMPILED_NANOS) {
        return;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
