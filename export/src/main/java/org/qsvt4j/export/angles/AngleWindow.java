package org.qsvt4j.export.angles;

import java.util.Arrays;
import java.util.Objects;
import org.qsvt4j.estimation.Accuracy;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.Convention;

/** A run of angles, as they are written in one convention. */
public final class AngleWindow {
  private final Angles angles;
  private final Convention convention;
  private final long from;
  private final long to;
  private volatile Accuracy accuracy;

  private AngleWindow(Angles angles, Convention convention, long from, long to) {
    this.angles = angles;
    this.convention = Objects.requireNonNull(convention, "convention");
    this.from = from;
    this.to = to;
  }

  public static AngleWindow all(Angles angles, Convention convention) {
    return of(angles, convention, 0, angles.size());
  }

  /** Returns the angles from index {@code from} up to, and not including, {@code to}. */
  public static AngleWindow of(Angles angles, Convention convention, long from, long to) {
    if (from < 0 || from >= to || to > angles.size()) {
      throw new IllegalArgumentException(
          "the range "
              + from
              + ":"
              + to
              + " must hold at least one angle and lie within 0:"
              + angles.size());
    }
    return new AngleWindow(angles, convention, from, to);
  }

  /** Returns the whole sequence. */
  public Angles angles() {
    return angles;
  }

  public Convention convention() {
    return convention;
  }

  /** Returns the index of the window's first angle. */
  public long from() {
    return from;
  }

  public long size() {
    return to - from;
  }

  /** Returns the error of the whole sequence after the convention's rounding. It is kept. */
  public Accuracy accuracy() {
    if (accuracy == null) {
      accuracy = angles.roundedTo(convention).accuracy();
    }
    return accuracy;
  }

  /** Returns {@code count} angles, starting {@code skip} after the window's first. */
  public double[] read(long skip, int count) {
    Objects.checkFromIndexSize(skip, count, size());
    double[] values = new double[count];
    angles.read(from + skip, values, 0, count);
    if (convention != Convention.THETA) {
      Arrays.setAll(values, i -> convention.fromTheta(values[i], from + skip + i, angles.degree()));
    }
    return values;
  }
}
