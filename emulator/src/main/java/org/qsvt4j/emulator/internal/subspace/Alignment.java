package org.qsvt4j.emulator.internal.subspace;

import jdk.incubator.vector.DoubleVector;

/**
 * Finds where an array meets the cache lines. Java neither tells nor keeps that, and a store across
 * two lines is slower, so it is timed. The answer changes the speed and never the result.
 */
final class Alignment {
  static final int SHIFTS = 8;
  static final int SCRATCH = 1024;

  private static final int TRIALS = 8;

  private Alignment() {}

  /** Returns the best shift, from timing stores of zeros to {@link #SCRATCH} doubles. */
  static int find(double[] memory, int scratch) {
    long fastest = Long.MAX_VALUE;
    int best = 0;
    for (int trial = 0; trial < TRIALS * SHIFTS; trial++) {
      long start = System.nanoTime();
      for (int pass = 0; pass < 4; pass++) {
        clear(memory, scratch + trial % SHIFTS);
      }
      long nanos = System.nanoTime() - start;
      if (nanos < fastest) {
        fastest = nanos;
        best = trial % SHIFTS;
      }
    }
    return best;
  }

  private static void clear(double[] memory, int from) {
    DoubleVector zero = DoubleVector.zero(SliceLoop.SPECIES);
    for (int i = 0; i < SCRATCH - SHIFTS - SliceLoop.LANES; i += SliceLoop.LANES) {
      zero.intoArray(memory, from + i);
    }
  }
}
