package org.qsvt4j.estimation;

/** The Chebyshev coefficients of a target, by FFT. */
final class ChebyshevSeries {
  private ChebyshevSeries() {}

  /** Returns c₀ … c_d. */
  static double[] of(Target target) {
    // Terms beyond the degree must not alias into those that are kept.
    double reach = Shape.of(target.polynomial()).reach(target.kappa(), target.degree());
    if (reach > 8.0 * Limits.maxDegree(AngleMethod.EXACT)) {
      throw new IllegalArgumentException(
          "the degree "
              + target.degree()
              + " is far too low for the "
              + target.polynomial()
              + " polynomial at kappa = "
              + target.kappa()
              + "; let the error choose it");
    }
    int size = RealFft.sizeFor((long) (reach + target.degree()) / 2 + 1);
    Limits.requireHeap(8L * size + 160 * target.degree(), target.degree());
    // With z = e^(2iφ), 2 P(cos φ) e^(−iφ) is the sum of c_(2k+1) (z^k + z^(−k−1)).
    double[] x = new double[size];
    for (int j = 0; j < size / 2; j++) {
      // As a sine, a node near 0 keeps its relative accuracy.
      double complement = Math.PI * (0.5 - RealFft.turn(size, j));
      double s = Math.sin(complement);
      double value = 2 * target.value(s);
      x[j] = value * s;
      x[j + size / 2] = -value * Math.cos(complement);
    }
    RealFft.inverse(x);
    double[] series = new double[(int) target.degree() + 1];
    for (int k = 1; k < series.length; k += 2) {
      series[k] = x[k / 2];
    }
    return series;
  }
}
