package org.qsvt4j.estimation;

import java.util.Arrays;
import java.util.OptionalLong;
import org.qsvt4j.estimation.internal.curves.AngleSource;
import org.qsvt4j.estimation.internal.synthesis.ChebyshevSeries;
import org.qsvt4j.estimation.internal.synthesis.DegreeLimits;
import org.qsvt4j.estimation.internal.synthesis.NonlinearFourier;

/** A function whose angles come from its Chebyshev series, scaled below 1 and cut at the error. */
abstract class SeriesFunction extends TargetFunction {
  /** A polynomial that peaks below this keeps the scale 1. */
  private static final double LOW_ENOUGH = 0.995;

  /** The shares of the error for smoothing the function, and for cutting its series. */
  private static final double SHARE = 0.45;

  /** No tighter than this is the error aimed, to make up for a small scale. */
  private static final double FLOOR = 1e-11;

  private static final double ROUNDING_ALLOWANCE = 1e-9;

  private final boolean odd;

  SeriesFunction(String name, double gap, boolean odd) {
    super(name, gap);
    this.odd = odd;
  }

  /** Returns a series that follows the function to an absolute error. */
  abstract double[] series(double error);

  /** Returns the last term to keep, so that the rest adds up to at most an error. */
  int cut(double[] series, double error) {
    int degree = series.length - 1;
    double tail = 0;
    while (degree > 1 && tail + Math.abs(series[degree]) <= error) {
      tail += Math.abs(series[degree--]);
    }
    return (degree % 2 == 1) == odd ? degree : degree + (odd ? 1 : -1);
  }

  @Override
  final FunctionAngles angles(AngleMethod method, OptionalLong fixedDegree, double error) {
    requireMethod(method, AngleMethod.EXACT);
    requireParity(fixedDegree, odd);
    fixedDegree.ifPresent(degree -> DegreeLimits.requireDegree(AngleMethod.EXACT, (double) degree));
    double[] whole = series(SHARE * error);
    double height = Math.max(1, ChebyshevSeries.peak(whole));
    int degree = (int) fixedDegree.orElse(cut(whole, SHARE * Math.max(error, FLOOR * height)));
    double[] series = Arrays.copyOf(whole, degree + 1);
    double peak = ChebyshevSeries.peak(series);
    if (!Double.isFinite(peak)) {
      throw new IllegalArgumentException(this + " is too large for double precision");
    }
    double scale = peak <= LOW_ENOUGH ? 1 : PEAK / peak;
    Arrays.setAll(series, k -> scale * series[k]);
    double[] half = NonlinearFourier.firstHalf(series, Math.max(error, ROUNDING_ALLOWANCE));
    return new FunctionAngles(this, scale, degree, AngleMethod.EXACT, AngleSource.stored(half));
  }
}
