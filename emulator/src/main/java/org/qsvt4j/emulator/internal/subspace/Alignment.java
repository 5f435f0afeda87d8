package org.qsvt4j.emulator.internal.subspace;

/**
 * Finds where an array meets the cache lines. Java neither tells nor keeps that, and a store across
 * two lines is slower, so it is timed. The answer changes the speed and never the result.
 */
final class Alignment {
  static final int SHIFTS = 8;
  static final int SCRATCH = 1024 + SHIFTS;

  private static final int TRIALS = 6;
  private static final int PITCH = (SCRATCH - SHIFTS) / 4;
  private static final SliceTable PROBE = SliceTable.forTrials(PITCH / SliceLoop.LANES, 2);

  private Alignment() {}

  /** Returns the best shift, from timing steps over {@link #SCRATCH} zeros. */
  static int find(double[] memory, int scratch) {
    long fastest = Long.MAX_VALUE;
    int best = 0;
    for (int trial = 0; trial < TRIALS * SHIFTS; trial++) {
      long start = System.nanoTime();
      int u = scratch + trial % SHIFTS;
      int v = u + 2 * PITCH;
      for (int pass = 0; pass < 2; pass++) {
        SliceLoop.step(PROBE, PROBE.recordOf, memory, u, v, PITCH, 1, 0);
      }
      long nanos = System.nanoTime() - start;
      if (nanos < fastest) {
        fastest = nanos;
        best = trial % SHIFTS;
      }
    }
    return best;
  }
}
