package org.qsvt4j.estimation.internal.shapes;

import org.apache.commons.math3.util.FastMath;

/**
 * F(s) = Tₙ(y(s))/Tₙ(y(0)), with a = 1/κ, y = (1 + a² − 2s²)/(1 − a²) and degree 2n. Of all even
 * polynomials of that degree with F(0) = 1, it is the smallest on [a, 1] (Lin and Tong,
 * arXiv:1910.14596). y is never formed, since it rounds to 1 where F changes fastest.
 */
public final class ChebyshevFilter {
  private ChebyshevFilter() {}

  public static double value(double kappa, double degree, double s) {
    double a = 1 / kappa;
    double w = (s - a) * (s + a) / ((1 - a) * (1 + a));
    double top = degree * FastMath.atanh(a);
    if (w >= 0) {
      return Math.cos(degree * Math.asin(Math.sqrt(Math.min(1, w)))) / Math.cosh(top);
    }
    // A quotient of two cosh, in a form that cannot overflow.
    double here = degree * FastMath.asinh(Math.sqrt(-w));
    return Math.exp(here - top) * (1 + Math.exp(-2 * here)) / (1 + Math.exp(-2 * top));
  }

  /** Returns δ = max |F| over [1/κ, 1]. */
  public static double ripple(double kappa, double degree) {
    return 1 / Math.cosh(degree * FastMath.atanh(1 / kappa));
  }

  /** Returns the least degree, which is even, that reaches a ripple. It may be beyond any long. */
  public static double degreeFor(double kappa, double ripple) {
    return 2 * Math.ceil(FastMath.acosh(1 / ripple) / (2 * FastMath.atanh(1 / kappa)));
  }
}
