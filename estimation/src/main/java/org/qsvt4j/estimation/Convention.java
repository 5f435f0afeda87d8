package org.qsvt4j.estimation;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.qsvt4j.estimation.internal.evaluation.Evaluation;

/**
 * The ways to write one sequence of phase angles. They differ by fixed multiples of π/4.
 *
 * <p>Below, W(s) = [[s, i√(1−s²)], [i√(1−s²), s]] and U(x) = e^(ix₀Z) ∏ W(s) e^(ixⱼZ).
 */
public enum Convention {
  /** P = −Im U(θ)₀₀. Inversion angles are tiny here, so they keep all their digits. */
  THETA,
  /** φ = θ + π/2, the angles of the projector rotations in the circuit of Novikau and Joseph. */
  PHI,
  /** θ with π/4 added at both ends, so that P = Re U₀₀. */
  WX,
  /** The angles of {@code qml.PCPhase} in {@code qml.QSVT}, whose block has the real part P. */
  PENNYLANE;

  private static final double EIGHTH_TURN = Math.PI / 4;

  /** π/4 less its nearest double. Left out, it would shift all the angles the same way. */
  private static final double EIGHTH_TURN_REST = 3.061616997868383e-17;

  /**
   * Returns angle number {@code index} of a sequence of a degree, given as θ, in this convention.
   */
  public double fromTheta(double theta, long index, long degree) {
    int eighths = eighthTurns(index, degree);
    return eighths == 0 ? theta : (theta + eighths * EIGHTH_TURN_REST) + eighths * EIGHTH_TURN;
  }

  /** Returns a whole sequence θ₀ … θ_d in this convention. */
  public double[] fromTheta(double[] theta) {
    double[] angles = new double[theta.length];
    Arrays.setAll(angles, j -> fromTheta(theta[j], j, theta.length - 1));
    return angles;
  }

  /**
   * Returns angle number {@code index} of a sequence of a degree, given in this convention, as θ.
   */
  public double toTheta(double angle, long index, long degree) {
    int eighths = eighthTurns(index, degree);
    return eighths == 0 ? angle : (angle - eighths * EIGHTH_TURN) - eighths * EIGHTH_TURN_REST;
  }

  /** Returns a whole sequence in this convention as θ₀ … θ_d. */
  public double[] toTheta(double[] angles) {
    double[] theta = new double[angles.length];
    Arrays.setAll(theta, j -> toTheta(angles[j], j, angles.length - 1));
    return theta;
  }

  /** Returns P at each s in [−1, 1], for any sequence of angles in this convention. */
  public double[] polynomialAt(double[] angles, double... s) {
    if (angles.length == 0) {
      throw new IllegalArgumentException("a polynomial needs at least one angle");
    }
    return Evaluation.general(toTheta(angles), s);
  }

  private int eighthTurns(long index, long degree) {
    Objects.checkIndex(index, degree + 1);
    if (degree == 0) {
      return this == THETA ? 0 : 2;
    }
    return switch (this) {
      case THETA -> 0;
      case PHI -> 2;
      case WX -> index == 0 || index == degree ? 1 : 0;
      // The first angle takes up the factor i that turns each reflection into W.
      case PENNYLANE -> index == 0 ? -2 - 2 * (int) ((degree + 1) % 4) : index == degree ? 0 : 2;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
