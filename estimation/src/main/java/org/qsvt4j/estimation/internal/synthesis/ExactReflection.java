package org.qsvt4j.estimation.internal.synthesis;

import org.qsvt4j.estimation.TargetFunction;
import org.qsvt4j.estimation.internal.shapes.ChebyshevFilter;

/** The exact angles of the polynomial of {@link TargetFunction#reflection}. */
public final class ExactReflection {
  /** This bounds the sum of the errors of all terms, which is far above the error of P. */
  private static final double TOLERANCE = 1e-9;

  private ExactReflection() {}

  /** Returns θ₀ … θₙ at the degree 2n. */
  public static double[] firstHalf(double kappa, long degree) {
    double d = (double) degree;
    double ripple = ChebyshevFilter.ripple(kappa, d);
    double[] series = ChebyshevSeries.of(s -> ChebyshevFilter.value(kappa, d, s), false, d);
    for (int k = 0; k < series.length; k++) {
      series[k] = TargetFunction.PEAK * (2 * series[k] - (k == 0 ? 1 - ripple : 0)) / (1 + ripple);
    }
    return NonlinearFourier.firstHalf(series, TOLERANCE);
  }
}
