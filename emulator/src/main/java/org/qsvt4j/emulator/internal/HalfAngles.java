package org.qsvt4j.emulator.internal;

import org.qsvt4j.circuits.AngleTable;

/**
 * A multiplexor's table made ready for many look-ups: the cosine and sine of half of each angle.
 */
public final class HalfAngles {
  private final AngleTable table;
  private final double[] cosSin;
  private final int shift;

  /** Entry k is the step that holds at the key k·2^shift, which leaves few steps to search. */
  private final int[] guide;

  public HalfAngles(AngleTable table) {
    this.table = table;
    int steps = table.steps();
    cosSin = new double[2 * steps];
    for (int step = 0; step < steps; step++) {
      cosSin[2 * step] = Math.cos(table.angle(step) / 2);
      cosSin[2 * step + 1] = Math.sin(table.angle(step) / 2);
    }
    long last = table.start(steps - 1);
    shift = Math.max(0, Long.numberOfLeadingZeros(steps) - Long.numberOfLeadingZeros(last) - 1);
    guide = new int[(int) (last >>> shift) + 2];
    int step = 0;
    for (int k = 0; k < guide.length; k++) {
      while (step + 1 < steps && table.start(step + 1) <= (long) k << shift) {
        step++;
      }
      guide[k] = step;
    }
  }

  /** Returns the same as {@link AngleTable#stepAt}. */
  public int stepAt(long key) {
    int slot = (int) Math.min(key >>> shift, guide.length - 2);
    int low = guide[slot];
    int high = guide[slot + 1];
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (table.start(middle) <= key) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  public double cos(int step) {
    return cosSin[2 * step];
  }

  public double sin(int step) {
    return cosSin[2 * step + 1];
  }
}
