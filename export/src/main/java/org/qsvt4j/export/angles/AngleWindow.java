package org.qsvt4j.export.angles;

import java.util.Arrays;
import java.util.Objects;
import org.qsvt4j.estimation.Accuracy;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.Convention;
import org.qsvt4j.estimation.FunctionAngles;
import org.qsvt4j.estimation.PhaseSequence;

/** A run of angles, as they are written in one convention. */
public final class AngleWindow {
  private final PhaseSequence angles;
  private final Convention convention;
  private final long from;
  private final long to;
  private volatile Accuracy accuracy;
  private volatile double absoluteError = Double.NaN;

  private AngleWindow(PhaseSequence angles, Convention convention, long from, long to) {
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
    return checked(angles, convention, from, to);
  }

  /** As above, for the angles of another function than the inverse. */
  public static AngleWindow of(FunctionAngles angles, Convention convention, long from, long to) {
    return checked(angles, convention, from, to);
  }

  private static AngleWindow checked(
      PhaseSequence angles, Convention convention, long from, long to) {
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
  public PhaseSequence phases() {
    return angles;
  }

  /**
   * Returns the whole sequence of an inversion.
   *
   * @throws IllegalStateException if it is that of another function
   */
  public Angles angles() {
    if (angles instanceof Angles inverse) {
      return inverse;
    }
    throw new IllegalStateException("these angles are no inversion; use phases()");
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

  /** Returns the error of the whole inversion after the convention's rounding. It is kept. */
  public Accuracy accuracy() {
    if (accuracy == null) {
      accuracy = angles().roundedTo(convention).accuracy();
    }
    return accuracy;
  }

  /** Returns max |P − scale·f| after the convention's rounding. For the inverse, f is 1/s. */
  public double absoluteError() {
    if (Double.isNaN(absoluteError)) {
      absoluteError =
          angles instanceof FunctionAngles function
              ? function.roundedTo(convention).absoluteError()
              : angles().eta() * errorOverEta(accuracy(), angles().kappa());
    }
    return absoluteError;
  }

  /** The paper's error is this one up to s = 0.99, and the relative error bounds the rest. */
  private static double errorOverEta(Accuracy accuracy, double kappa) {
    double relative = accuracy.relativeError();
    return Math.max(accuracy.paperError().orElse(relative), relative / Math.max(1, 0.99 * kappa));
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
