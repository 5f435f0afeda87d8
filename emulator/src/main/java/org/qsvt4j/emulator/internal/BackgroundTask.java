package org.qsvt4j.emulator.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.qsvt4j.emulator.internal.checkpoint.Supervisor;

/**
 * Computes a value in a pool of its own. That limits the threads of the parallel streams in it, and
 * leaves the caller free to report progress, or to stop.
 */
public final class BackgroundTask<T> implements AutoCloseable {
  private static final long HEARTBEAT_MILLIS = 50;

  private final ForkJoinPool pool;
  private final CompletableFuture<T> value;

  public BackgroundTask(int threads, Supplier<T> work) {
    pool = new ForkJoinPool(threads);
    value = CompletableFuture.supplyAsync(work, pool);
  }

  /**
   * Returns the value.
   *
   * @param heartbeat runs now and then, and may throw to end the wait
   */
  public T await(Runnable heartbeat) {
    while (true) {
      try {
        return value.get(HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        heartbeat.run();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        heartbeat.run();
        Supervisor.stopIfInterrupted();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) e.getCause();
      }
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
