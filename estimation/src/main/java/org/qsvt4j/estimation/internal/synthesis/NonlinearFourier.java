package org.qsvt4j.estimation.internal.synthesis;

import java.util.Arrays;
import java.util.Locale;
import org.qsvt4j.estimation.AngleMethod;
import org.qsvt4j.estimation.Target;

/**
 * The inverse nonlinear Fourier transform (Ni, Sarkar, Ying and Lin, arXiv:2505.12615). The series
 * gives a polynomial b, {@link OuterComplement} finds the a with |a|² + |b|² = 1 on the unit
 * circle, and {@link Layers} strips one angle after another from the pair.
 */
public final class NonlinearFourier {
  private static final double INVERSION_TOLERANCE = 1e-11;
  private static final int MAX_OVERSAMPLING = 64;
  private static final int ALWAYS_AFFORDABLE_SIZE = 1 << 22;

  private NonlinearFourier() {}

  public static double[] firstHalf(Target target) {
    DegreeLimits.requireDegree(AngleMethod.EXACT, (double) target.degree());
    return firstHalf(ChebyshevSeries.of(target), (int) target.degree(), 0, INVERSION_TOLERANCE);
  }

  /** Returns the angles up to the middle, for a series that ends with a term of its parity. */
  public static double[] firstHalf(double[] series, double tolerance) {
    DegreeLimits.requireDegree(AngleMethod.EXACT, series.length - 1);
    return firstHalf(series, series.length - 1, 0, tolerance);
  }

  /** Returns the angles up to the middle, given the sum of the terms that were left out. */
  public static double[] firstHalf(
      double[] chebyshev, int degree, double dropped, double tolerance) {
    double[] b = new double[degree + 1];
    Arrays.setAll(b, k -> -chebyshev[Math.abs(degree - 2 * k)] / (2 * k == degree ? 1 : 2));
    double[] theta = new double[degree / 2 + 1];
    int maxSize = Math.max(ALWAYS_AFFORDABLE_SIZE, MAX_OVERSAMPLING * RealFft.sizeFor(b.length));
    double previous = Double.POSITIVE_INFINITY;
    for (int size = 4 * RealFft.sizeFor(b.length); ; size *= 2) {
      OuterComplement a = OuterComplement.of(b, theta.length, size, maxSize);
      size = a.size();
      Layers half =
          Layers.strip(a.coefficients(), Arrays.copyOf(b, theta.length), theta, 0, theta.length);
      Layers rest = degree % 2 == 1 ? half : half.withoutLast(theta[degree / 2]);
      double error = dropped + half.distance(rest, b);
      // A sparse series can hide its decay, so an error above rounding earns another try.
      boolean atRounding = error <= 1e-14 * Math.sqrt(b.length) + dropped;
      boolean last = size >= maxSize || (error < 1e-9 && error > previous / 2);
      if (error <= tolerance && (atRounding || last)) {
        return theta;
      }
      if (last) {
        throw new IllegalArgumentException(
            String.format(
                Locale.ROOT,
                "the exact angles reach an error of %.2g, and not the tolerance of %.2g: %s",
                error,
                tolerance,
                size >= maxSize
                    ? "|P| comes too close to 1, so scale it down"
                    : "that is below rounding"));
      }
      previous = error;
    }
  }
}
