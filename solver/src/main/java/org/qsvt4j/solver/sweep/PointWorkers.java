package org.qsvt4j.solver.sweep;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Solves points on several threads, and hands their results to the calling thread. */
final class PointWorkers {
  private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** Hears of a run's progress. */
  interface Listener {
    void finished(int point, PointResult result) throws IOException;

    /** Comes within two seconds of a result, and no more often than that. */
    void pause() throws IOException;
  }

  /** The result is empty if memory ran out. */
  private record Attempt(int point, Optional<PointResult> result) {}

  private final Grid grid;
  private final PointSolver solver;
  private final int threads;

  PointWorkers(Grid grid, PointSolver solver, int threads) {
    this.grid = grid;
    this.solver = solver;
    this.threads = threads;
  }

  void run(List<Integer> points, Listener listener) throws IOException {
    // A point may have lost its memory to a neighbour, so only a try on its own counts.
    List<Integer> crowdedOut = run(points, threads, listener);
    run(crowdedOut, 1, listener);
  }

  private List<Integer> run(List<Integer> points, int atOnce, Listener listener)
      throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(atOnce, PointWorkers::daemon);
    try {
      CompletionService<Attempt> attempts = new ExecutorCompletionService<>(pool);
      int left =
          points.stream().map(point -> attempts.submit(() -> attempt(point))).toList().size();
      List<Integer> crowdedOut = new ArrayList<>();
      long lastPause = System.nanoTime();
      boolean news = false;
      while (left > 0) {
        Future<Attempt> next =
            attempts.poll(
                news ? lastPause + PAUSE_NANOS - System.nanoTime() : Long.MAX_VALUE,
                TimeUnit.NANOSECONDS);
        if (next != null) {
          left--;
          news = true;
          Attempt attempt = next.get();
          if (attempt.result().isEmpty() && atOnce > 1) {
            crowdedOut.add(attempt.point());
          } else {
            listener.finished(
                attempt.point(), attempt.result().orElseGet(PointWorkers::outOfMemory));
          }
        }
        if (System.nanoTime() - lastPause >= PAUSE_NANOS) {
          listener.pause();
          lastPause = System.nanoTime();
          news = false;
        }
      }
      return crowdedOut;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the sweep was interrupted");
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  private Attempt attempt(int point) {
    try {
      return new Attempt(point, Optional.of(solver.solve(grid.point(point))));
    } catch (IOException | RuntimeException e) {
      return new Attempt(
          point,
          Optional.of(
              PointResult.failed(Objects.requireNonNullElse(e.getMessage(), e.toString()))));
    } catch (OutOfMemoryError e) {
      return new Attempt(point, Optional.empty());
    }
  }

  private static PointResult outOfMemory() {
    return PointResult.failed(
        "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "qsvt-sweep");
    thread.setDaemon(true);
    return thread;
  }
}
