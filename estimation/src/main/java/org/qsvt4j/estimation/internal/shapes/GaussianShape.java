package org.qsvt4j.estimation.internal.shapes;

import org.apache.commons.math3.special.Erf;

/** (1 − e^(−(5κs)²))/(κs), whose Chebyshev series is cut at the degree. */
public final class GaussianShape implements InverseShape {
  public static final double PAPER_ETA = 0.125;

  /** The function's own distance from 1/(κs) at s = 1/κ. */
  private static final double ERROR_FLOOR = Math.exp(-25);

  /** Covers the approximations in the erfc estimate of the series' tail. */
  private static final double TAIL_MARGIN = 1.5;

  @Override
  public double value(double kappa, long degree, double s) {
    double x = 5 * kappa * s;
    return s == 0 ? 0 : -Math.expm1(-x * x) / (kappa * s);
  }

  @Override
  public double error(double kappa, long degree) {
    // Near κ = 1 the tail is a little heavier than a Gaussian, which the shift covers.
    return ERROR_FLOOR + TAIL_MARGIN * Erf.erfc((degree - 2) / (10 * kappa));
  }

  @Override
  public double degreeFor(double kappa, double error) {
    if (error <= ERROR_FLOOR) {
      throw new IllegalArgumentException(
          "the gaussian polynomial cannot reach an error below 1.6e-11; use chebyshev");
    }
    return 2 * Math.ceil(5 * kappa * Erf.erfcInv((error - ERROR_FLOOR) / TAIL_MARGIN)) + 3;
  }

  @Override
  public double reach(double kappa, long degree) {
    return Math.max((double) degree, 70 * kappa + 32);
  }

  @Override
  public double rippleEdge(double kappa) {
    return 0;
  }

  @Override
  public double defaultEta(double kappa, long degree) {
    return PAPER_ETA;
  }
}
