package org.qsvt4j.linalg.internal.solve.direct;

import org.qsvt4j.linalg.internal.Heap;
import org.qsvt4j.linalg.internal.solve.TooCostlyException;

/** Stops a factorisation whose factors outgrow the heap or the stated limit, as early as it can. */
public final class FillLimit {
  private static final long MAX_ENTRIES = 200_000_000;

  /** An index and two doubles, and as much again while an array grows. */
  private static final int BYTES_PER_ENTRY = 40;

  public static final long ENTRIES = Math.min(MAX_ENTRIES, Heap.ROOM / BYTES_PER_ENTRY);

  /** This many columns in a row that each gain c entries announce a dense block of c². */
  private static final int WARNING_RUN = 100;

  private final long limit;
  private long entries;
  private int run;

  FillLimit() {
    this(ENTRIES);
  }

  FillLimit(long limit) {
    this.limit = limit;
  }

  /** Counts a column of the factors, and the entries that it has there and not in A. */
  void add(int length, int gained) {
    entries += length;
    run = gained > 0 && (long) gained * gained > limit ? run + 1 : 0;
    if (entries > limit || run >= WARNING_RUN) {
      throw refusal(limit);
    }
  }

  public static TooCostlyException refusal(long limit) {
    return new TooCostlyException(
        limit < MAX_ENTRIES
            ? Heap.tooSmallFor("the LU factorisation, which gives kappa and the classical check,")
            : "the LU factorisation, which gives kappa and the classical check, would pass the"
                + " limit of 200 million entries; take a smaller problem");
  }
}
