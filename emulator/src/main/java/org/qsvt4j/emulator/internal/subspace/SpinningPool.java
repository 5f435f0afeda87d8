package org.qsvt4j.emulator.internal.subspace;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Runs tasks of microseconds on the calling thread and some helpers. Each thread starts on its own
 * share, whose data its cache holds, and then takes what is left; so nobody waits for a helper that
 * has no core.
 */
final class SpinningPool implements AutoCloseable {
  private static final long SPIN_NANOS = 100_000;
  private static final long NAP_NANOS = 50_000;

  private final Thread[] helpers;
  private volatile Job job;
  private volatile boolean closed;
  private volatile Throwable failure;
  private final ContentionGauge gauge = new ContentionGauge(System.nanoTime());

  SpinningPool(int threads) {
    helpers = new Thread[threads - 1];
    for (int k = 0; k < helpers.length; k++) {
      int rank = k + 1;
      helpers[k] = new Thread(() -> help(rank), "qsvt-subspace");
      helpers[k].setDaemon(true);
    }
    Arrays.stream(helpers).forEach(Thread::start);
  }

  int threads() {
    return helpers.length + 1;
  }

  /** Runs the tasks 0 to count − 1, and returns when all are done. */
  void run(int count, IntConsumer task) {
    if (helpers.length == 0 || gauge.aloneAt(System.nanoTime())) {
      for (int k = 0; k < count; k++) {
        task.accept(k);
      }
      return;
    }
    Job next = new Job(count, task);
    job = next;
    wake();
    work(next, 0);
    await(next);
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private static void await(Job awaited) {
    long start = System.nanoTime();
    while (awaited.left.get() > 0) {
      if (System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  private void help(int rank) {
    Job last = null;
    long idleSince = System.nanoTime();
    while (!closed) {
      Job current = job;
      if (current != last) {
        last = current;
        work(current, rank);
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park();
      }
    }
  }

  private void work(Job current, int rank) {
    int count = current.taken.length();
    int first = count * rank / (helpers.length + 1);
    for (int k = 0; k < count; k++) {
      int task = (first + k) % count;
      if (current.taken.get(task) == 0 && current.taken.compareAndSet(task, 0, 1)) {
        try {
          current.task.accept(task);
        } catch (RuntimeException | Error e) {
          failure = e;
        }
        current.left.decrementAndGet();
      }
    }
  }

  private void wake() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  @Override
  public void close() {
    closed = true;
    wake();
  }

  private static final class Job {
    final IntConsumer task;
    final AtomicIntegerArray taken;
    final AtomicInteger left;

    Job(int count, IntConsumer task) {
      this.task = task;
      taken = new AtomicIntegerArray(count);
      left = new AtomicInteger(count);
    }
  }
}
