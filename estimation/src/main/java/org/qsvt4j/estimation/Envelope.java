package org.qsvt4j.estimation;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * Angles from a smooth curve. With n = (d + 1)/2 and m counted outwards from the middle,
 * (−1)^(m+1)·κ·θ_(n+m) = g₀(t) + g₁(t)/κ² + g₂(t)/κ⁴ + … at t = (2m + 1)/n − 1, for fixed n/κ and
 * η. So a few small exact solutions give the curve at any κ.
 */
final class Envelope implements AngleSource {
  static final double MIN_KAPPA = 40;

  private static final int TERMS = 60;
  private static final int REFERENCES = 4;

  private final long half;
  private final double[] series;

  private Envelope(long half, double[] series) {
    this.half = half;
    this.series = series;
  }

  static Envelope fit(Target target) {
    long half = (target.degree() + 1) / 2;
    double ratio = half / target.kappa();
    long smallest = Math.max(4 * TERMS, Math.round(ratio * MIN_KAPPA));
    double[][] powers = new double[REFERENCES][];
    double[][] fits = new double[REFERENCES][];
    for (int r = 0; r < REFERENCES; r++) {
      long n = smallest << r;
      fits[r] = curve(new Target(target.polynomial(), n / ratio, target.eta(), 2 * n - 1));
      powers[r] = evenPowers(n / ratio);
    }
    double[] series =
        new QRDecomposition(new Array2DRowRealMatrix(powers))
            .getSolver()
            .solve(new Array2DRowRealMatrix(fits))
            .preMultiply(evenPowers(target.kappa()));
    Arrays.setAll(series, k -> series[k] / target.kappa());
    return new Envelope(half, series);
  }

  private static double[] evenPowers(double kappa) {
    double x = Math.pow(MIN_KAPPA / kappa, 2);
    return new double[] {1, x, x * x};
  }

  /** Returns the Chebyshev series in t of one exact solution's curve. */
  private static double[] curve(Target reference) {
    double[] theta = ExactAngles.firstHalf(reference);
    int n = theta.length;
    double[][] basis = new double[n][TERMS];
    double[] values = new double[n];
    for (int m = 0; m < n; m++) {
      double t = (2.0 * m + 1) / n - 1;
      basis[m][0] = 1;
      basis[m][1] = t;
      for (int k = 2; k < TERMS; k++) {
        basis[m][k] = 2 * t * basis[m][k - 1] - basis[m][k - 2];
      }
      values[m] = (m % 2 == 0 ? -1 : 1) * reference.kappa() * theta[n - 1 - m];
    }
    return new QRDecomposition(new Array2DRowRealMatrix(basis, false))
        .getSolver()
        .solve(new ArrayRealVector(values, false))
        .toArray();
  }

  @Override
  public void read(long from, double[] into, int offset, int count) {
    for (int i = 0; i < count; i++) {
      long m = half - 1 - from - i;
      double t = (2.0 * m + 1 - half) / half;
      double next = 0;
      double afterNext = 0;
      for (int k = series.length - 1; k > 0; k--) {
        double current = 2 * t * next + (series[k] - afterNext);
        afterNext = next;
        next = current;
      }
      double value = t * next + (series[0] - afterNext);
      into[offset + i] = m % 2 == 0 ? -value : value;
    }
  }
}
