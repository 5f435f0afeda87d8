package org.qsvt4j.solver;

/** Times the stages of a solve. */
final class Stopwatch {
  private long last = System.nanoTime();

  /** Returns the seconds since the last lap. */
  double lap() {
    long start = last;
    last = System.nanoTime();
    return (last - start) / 1e9;
  }
}
