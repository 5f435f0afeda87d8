package org.qsvt4j.estimation;

import org.apache.commons.math3.util.FastMath;

/**
 * P(s) = (1 − Tₙ(y(s))/Tₙ(y(0)))/(κs), with a = 1/κ, y = (1 + a² − 2s²)/(1 − a²) and degree 2n − 1.
 * y is never formed, since it rounds to 1 where P changes fastest.
 */
final class ChebyshevShape implements Shape {
  private static final double PEAK = 0.9;

  @Override
  public double value(double kappa, long degree, double s) {
    if (s == 0) {
      return 0;
    }
    double a = 1 / kappa;
    double w = (s - a) * (s + a) / ((1 - a) * (1 + a));
    double twiceN = degree + 1.0;
    double top = twiceN * FastMath.atanh(a);
    double ratio;
    if (w >= 0) {
      ratio = Math.cos(twiceN * Math.asin(Math.sqrt(Math.min(1, w)))) / Math.cosh(top);
    } else {
      // A quotient of two cosh, in a form that cannot overflow.
      double here = twiceN * FastMath.asinh(Math.sqrt(-w));
      ratio = Math.exp(here - top) * (1 + Math.exp(-2 * here)) / (1 + Math.exp(-2 * top));
    }
    return (1 - ratio) / (kappa * s);
  }

  @Override
  public double error(double kappa, long degree) {
    return 1 / Math.cosh((degree + 1.0) * FastMath.atanh(1 / kappa));
  }

  @Override
  public double degreeFor(double kappa, double error) {
    return 2 * Math.ceil(FastMath.acosh(1 / error) / (2 * FastMath.atanh(1 / kappa))) - 1;
  }

  @Override
  public double reach(double kappa, long degree) {
    return (double) degree;
  }

  @Override
  public double rippleEdge(double kappa) {
    return 1 / kappa;
  }

  @Override
  public double defaultEta(double kappa, long degree) {
    return PEAK / peak(kappa, degree);
  }
}
