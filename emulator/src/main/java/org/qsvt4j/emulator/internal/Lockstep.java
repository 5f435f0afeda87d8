package org.qsvt4j.emulator.internal;

import java.util.concurrent.atomic.AtomicLong;

/** Runs short steps on several threads, none of which starts a step before all ended the last. */
final class Lockstep {
  private static final int SPINS_BEFORE_YIELD = 2000;

  private Lockstep() {}

  /** One thread's share of one step. */
  @FunctionalInterface
  interface Share {
    void run(int thread, int step);
  }

  static void run(int threads, int steps, Share share) {
    AtomicLong arrivals = new AtomicLong();
    for (int thread = 1; thread < threads; thread++) {
      int id = thread;
      Thread worker = new Thread(() -> work(id, threads, steps, share, arrivals), "qsvt-subspace");
      worker.setDaemon(true);
      worker.start();
    }
    work(0, threads, steps, share, arrivals);
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding only spares a busy core.
  private static void work(int thread, int threads, int steps, Share share, AtomicLong arrivals) {
    for (int step = 0; step < steps; step++) {
      share.run(thread, step);
      if (threads > 1) {
        arrivals.incrementAndGet();
        for (int spins = 0; arrivals.get() < (step + 1L) * threads; spins++) {
          if (spins < SPINS_BEFORE_YIELD) {
            Thread.onSpinWait();
          } else {
            Thread.yield();
          }
        }
      }
    }
  }
}
