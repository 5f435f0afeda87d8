package org.qsvt4j.export.angles;

import java.util.Arrays;
import org.qsvt4j.estimation.AngleMethod;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.Convention;
import org.qsvt4j.estimation.Target;

/** Keeps the first half of a stored sequence as θ, and checks the second half against it. */
final class SymmetricHalf {
  /** Allows for the rounding of a convention, and for a tool that keeps only 15 digits. */
  private static final double TOLERANCE = 2e-14;

  private final int degree;
  private final Convention convention;
  private final double[] half;
  private int next;

  SymmetricHalf(int degree, Convention convention) {
    this.degree = degree;
    this.convention = convention;
    half = new double[degree / 2 + 1];
  }

  void add(double angle) {
    int j = next++;
    double theta = convention.toTheta(angle, j, degree);
    if (!(Math.abs(theta) < Math.PI / 2)) {
      throw new IllegalArgumentException(
          "angle "
              + j
              + " is "
              + angle
              + ", which is out of range in the convention "
              + convention);
    }
    if (j < half.length) {
      half[j] = theta;
    } else if (Math.abs(theta - half[degree - j]) > TOLERANCE) {
      throw new IllegalArgumentException(
          "the angles must be symmetric, and in the convention "
              + convention
              + " numbers "
              + (degree - j)
              + " and "
              + j
              + " differ");
    }
  }

  double[] whole() {
    double[] theta = new double[degree + 1];
    Arrays.setAll(theta, j -> half[Math.min(j, degree - j)]);
    return theta;
  }

  Angles toAngles(Target target, AngleMethod method) {
    return Angles.of(target, method, half);
  }
}
