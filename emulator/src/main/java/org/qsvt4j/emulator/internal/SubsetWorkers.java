package org.qsvt4j.emulator.internal;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Register;

/** Shares independent pieces of a pass among threads. */
public final class SubsetWorkers {
  /** Below this many amplitudes of work, waking a thread costs more than it saves. */
  private static final long PARALLEL_WORK = 1 << 17;

  private final int threads;

  public SubsetWorkers(int threads) {
    this.threads = threads;
  }

  public int threads() {
    return threads;
  }

  /** One piece. No two that run at once have the same worker. */
  @FunctionalInterface
  public interface Piece {
    void run(int worker, long subset);
  }

  /** Runs a piece, which handles about {@code work} amplitudes, for each subset of the bits. */
  public void forEachSubset(long bits, long work, Piece piece) {
    long count = 1L << Long.bitCount(bits);
    if (threads == 1 || count == 1 || work < PARALLEL_WORK / count) {
      long subset = 0;
      do {
        piece.run(0, subset);
        subset = (subset - bits) & bits;
      } while (subset != 0);
      return;
    }
    Register spread = Register.ofMask(bits);
    AtomicLong next = new AtomicLong();
    IntStream.range(0, (int) Math.min(threads, count))
        .parallel()
        .forEach(
            worker -> {
              for (long k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
                piece.run(worker, spread.deposit(k));
              }
            });
  }
}
