package org.qsvt4j.emulator.internal.subspace;

/**
 * Doubles that can be moved to the start of a cache line, since a load or store across two lines
 * takes twice as long. Java neither tells nor keeps an array's address, so that place is found by
 * timing. It changes the speed and never the result.
 */
final class AlignedArray {
  private static final int SHIFTS = 8;
  private static final int TRIALS = 5;
  private static final int PASSES = 4;
  private static final int PROBE = 512;

  /** A smaller gain is likely to be noise. */
  private static final double WORTH_MOVING = 0.9;

  final double[] data;

  /** Where the values start in the data. */
  int start;

  private final int length;

  AlignedArray(int length) {
    this.length = (length + SHIFTS - 1) / SHIFTS * SHIFTS;
    data = new double[Math.addExact(this.length, 2 * SHIFTS + 2 * PROBE)];
  }

  /** Times each shift on the zeros beyond the values, and moves those if another one is better. */
  void realign(VectorLoops loops) {
    long[] fastest = new long[SHIFTS];
    int best = start;
    for (int trial = 0; trial < TRIALS * SHIFTS; trial++) {
      int shift = trial % SHIFTS;
      int probe = length + SHIFTS + shift;
      long before = System.nanoTime();
      for (int pass = 0; pass < PASSES; pass++) {
        loops.addScaled(data, probe, probe + PROBE, PROBE, 1);
      }
      long nanos = System.nanoTime() - before;
      fastest[shift] = trial < SHIFTS ? nanos : Math.min(nanos, fastest[shift]);
    }
    for (int shift = 0; shift < SHIFTS; shift++) {
      best = fastest[shift] < fastest[best] ? shift : best;
    }
    if (fastest[best] < WORTH_MOVING * fastest[start]) {
      System.arraycopy(data, start, data, best, length);
      start = best;
    }
  }
}
