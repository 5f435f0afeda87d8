package org.qsvt4j.estimation;

import org.apache.commons.math3.special.Gamma;
import org.qsvt4j.estimation.internal.synthesis.ChebyshevSeries;

/**
 * sᵖ. Unless p is whole and not negative, it is smoothed below a gap: with a whole m and a = (m −
 * p)/2, sᵖ = sᵐ/Γ(a) · ∫ λ^(a−1) e^(−λs²) dλ. Ending that integral at Λ leaves the entire function
 * sᵖ·γ(a, Λs²)/Γ(a).
 */
final class PowerFunction extends SeriesFunction {
  /** Chebyshev terms of e^(−Λs²) fall as e^(−k²/4Λ), so below rounding by this times √Λ. */
  private static final double REACH = 12.5;

  private static final double LARGEST_POWER = 1e9;
  private static final double ROUNDING = 1e-16;

  private final double p;

  /** Takes an infinite κ for a power that holds at every s. */
  PowerFunction(double p, double kappa) {
    super(
        "power:p="
            + FunctionNames.number(p)
            + (Double.isFinite(kappa) ? ",kappa=" + FunctionNames.number(kappa) : ""),
        1 / kappa,
        isOdd(p));
    if (!(Math.abs(p) <= LARGEST_POWER)) {
      throw new IllegalArgumentException("the power must lie between -1e9 and 1e9, not " + p);
    }
    this.p = p;
  }

  private static boolean isOdd(double p) {
    return p % 2 != 0;
  }

  @Override
  public double value(double s) {
    return (s < 0 && isOdd(p) ? -1 : 1) * Math.pow(Math.abs(s), p);
  }

  @Override
  double[] series(double error) {
    if (p >= 0 && p == Math.rint(p)) {
      return ChebyshevSeries.of(this::value, isOdd(p), wholeReach(p));
    }
    double atGap = value(gap());
    if (!(atGap < 1 / ROUNDING)) {
      throw new IllegalArgumentException(
          this + " spans more than 16 digits, which no angles can resolve; lower kappa");
    }
    double m = isOdd(p) ? Math.max(1, 2 * Math.ceil((p - 1) / 2) + 1) : 0;
    double a = (m - p) / 2;
    double edge = 1;
    while (Gamma.regularizedGammaQ(a, edge) * Math.max(1, atGap) > error) {
      edge *= 1.02;
    }
    double end = edge / (gap() * gap());
    return ChebyshevSeries.of(
        s -> value(s) * Gamma.regularizedGammaP(a, end * s * s, ROUNDING, Integer.MAX_VALUE),
        isOdd(p),
        REACH * Math.sqrt(end) + wholeReach(m));
  }

  /** Chebyshev terms of sᵐ are binomial, and fall as e^(−k²/2m). */
  private static double wholeReach(double m) {
    return Math.min(m, REACH * Math.sqrt(m / 2));
  }
}
