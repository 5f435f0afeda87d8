package org.qsvt4j.circuits;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An immutable step function from a register's value to an angle. Step k holds from {@code
 * start(k)} up to the next step's start, and the first starts at 0.
 */
public final class AngleTable {
  private final long[] starts;
  private final double[] angles;
  private final double sign;

  private AngleTable(long[] starts, double[] angles, double sign) {
    this.starts = starts;
    this.angles = angles;
    this.sign = sign;
  }

  /** Returns the table whose angle at key k is {@code angles[k]}. */
  public static AngleTable of(double... angles) {
    Builder builder = builder();
    for (int key = 0; key < angles.length; key++) {
      builder.put(key, angles[key]);
    }
    return builder.build();
  }

  public static Builder builder() {
    return new Builder();
  }

  public int steps() {
    return starts.length;
  }

  public long start(int step) {
    return starts[step];
  }

  public double angle(int step) {
    return sign * angles[step] + 0.0;
  }

  /** Returns the step that holds at a key. */
  public int stepAt(long key) {
    int found = Arrays.binarySearch(starts, key);
    return found >= 0 ? found : -found - 2;
  }

  public boolean isZero() {
    return angles.length == 1 && angles[0] == 0;
  }

  AngleTable negated() {
    return new AngleTable(starts, angles, -sign);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof AngleTable that
        && Arrays.equals(starts, that.starts)
        && IntStream.range(0, steps()).allMatch(step -> angle(step) == that.angle(step));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(starts);
  }

  @Override
  public String toString() {
    return steps() + " steps";
  }

  /** Takes keys in ascending order. A key that is left out gets a neighbour's angle. */
  public static final class Builder {
    private final LongArrayList starts = new LongArrayList();
    private final DoubleArrayList angles = new DoubleArrayList();
    private long lastKey = -1;

    private Builder() {}

    public Builder put(long key, double angle) {
      if (key <= lastKey || !Double.isFinite(angle)) {
        throw new IllegalArgumentException(
            "an angle table needs ascending keys and finite angles, not " + angle + " at " + key);
      }
      if (angles.isEmpty() || angle != angles.getDouble(angles.size() - 1)) {
        // The roundest number in the gap needs the fewest controls to tell its two sides apart.
        starts.add(angles.isEmpty() ? 0 : key & -Long.highestOneBit(key ^ lastKey));
        angles.add(angle);
      }
      lastKey = key;
      return this;
    }

    public AngleTable build() {
      return angles.isEmpty()
          ? of(0)
          : new AngleTable(starts.toLongArray(), angles.toDoubleArray(), 1);
    }
  }
}
