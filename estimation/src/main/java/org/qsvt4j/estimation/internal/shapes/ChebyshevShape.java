package org.qsvt4j.estimation.internal.shapes;

/** P(s) = (1 − F(s))/(κs), of degree 2n − 1, with the {@link ChebyshevFilter} F of degree 2n. */
final class ChebyshevShape implements InverseShape {
  private static final double PEAK = 0.9;

  @Override
  public double value(double kappa, long degree, double s) {
    return s == 0 ? 0 : (1 - ChebyshevFilter.value(kappa, degree + 1.0, s)) / (kappa * s);
  }

  @Override
  public double error(double kappa, long degree) {
    return ChebyshevFilter.ripple(kappa, degree + 1.0);
  }

  @Override
  public double degreeFor(double kappa, double error) {
    return ChebyshevFilter.degreeFor(kappa, error) - 1;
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
