package org.qsvt4j.estimation;

import java.util.Arrays;
import org.qsvt4j.estimation.internal.shapes.ChebyshevFilter;
import org.qsvt4j.estimation.internal.synthesis.ChebyshevSeries;

/**
 * The sign of s outside a gap. It is the integral from 0 of the {@link ChebyshevFilter}, whose
 * weight lies inside the gap, divided by its value at 1. The degree is about ln(1/error)/gap.
 */
final class SignFunction extends SeriesFunction {
  SignFunction(double gap) {
    super("sign:gap=" + FunctionNames.number(gap), gap, true);
    if (!(gap > 0 && gap < 1)) {
      throw new IllegalArgumentException("the gap must lie between 0 and 1, not " + gap);
    }
  }

  @Override
  public double value(double s) {
    return Math.signum(s);
  }

  @Override
  double[] series(double error) {
    double kappa = 1 / gap();
    double degree = ChebyshevFilter.degreeFor(kappa, error);
    double[] filter =
        Arrays.copyOf(
            ChebyshevSeries.of(s -> ChebyshevFilter.value(kappa, degree, s), false, degree),
            (int) degree + 3);
    filter[0] *= 2;
    double[] integral = new double[(int) degree + 2];
    for (int k = 1; k < integral.length; k += 2) {
      integral[k] = (filter[k - 1] - filter[k + 1]) / (2 * k);
    }
    double atOne = Arrays.stream(integral).sum();
    return Arrays.stream(integral).map(term -> term / atOne).toArray();
  }
}
