package org.qsvt4j.linalg.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Shares numbered tasks among at most so many threads: the caller's, and the common pool's. */
public record Workers(int threads) {
  public Workers {
    if (threads < 1) {
      throw new IllegalArgumentException("the number of threads must be positive, not " + threads);
    }
  }

  /** Runs the tasks 0 to count − 1, and returns when all are done. */
  public void run(int count, IntConsumer task) {
    if (threads == 1 || count <= 1) {
      for (int k = 0; k < count; k++) {
        task.accept(k);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Math.min(threads, count))
        .parallel()
        .forEach(
            worker -> {
              for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
                task.accept(k);
              }
            });
  }
}
