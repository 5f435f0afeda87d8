package org.qsvt4j.estimation;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.qsvt4j.estimation.internal.curves.SampledSeries;

/** A user's own Chebyshev series, of which no term is cut. */
final class GivenSeries extends SeriesFunction {
  private final double[] coefficients;

  GivenSeries(double[] coefficients) {
    super("chebyshev", 0, ExactAngles.degreeOf(coefficients) % 2 == 1);
    this.coefficients = coefficients.clone();
  }

  @Override
  public String definition() {
    return Arrays.stream(coefficients)
        .mapToObj(FunctionNames::number)
        .collect(Collectors.joining(",", this + ":", ""));
  }

  @Override
  public double value(double s) {
    return SampledSeries.valueAt(coefficients, s);
  }

  @Override
  double[] series(double error) {
    int degree = ExactAngles.degreeOf(coefficients);
    double[] series = new double[degree + 1];
    Arrays.setAll(series, k -> k % 2 == degree % 2 ? coefficients[k] : 0);
    return series;
  }

  @Override
  int cut(double[] series, double error) {
    return super.cut(series, 0);
  }
}
