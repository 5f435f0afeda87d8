package org.qsvt4j.solver.internal;

/** Times the stages of a solve. */
public final class Stopwatch {
  private long last = System.nanoTime();

  /** Returns the seconds since the last lap. */
  public double lap() {
    long start = last;
    last = System.nanoTime();
    return (last - start) / 1e9;
  }
}
