package org.qsvt4j.estimation;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import org.qsvt4j.estimation.internal.curves.AngleSource;
import org.qsvt4j.estimation.internal.curves.ReflectionEnvelope;
import org.qsvt4j.estimation.internal.shapes.ChebyshevFilter;
import org.qsvt4j.estimation.internal.synthesis.DegreeLimits;
import org.qsvt4j.estimation.internal.synthesis.ExactReflection;

/**
 * The polynomial of kernel reflection (Dalzell, arXiv:2406.12086): P = c·(2F − 1 + δ)/(1 + δ), with
 * the {@link ChebyshevFilter} F and its ripple δ. It is c at s = 0, and on [1/κ, 1] it ripples
 * about −c(1 − δ)/(1 + δ). With that level as the scale, it is within 2δ of the function at both
 * places.
 */
final class ReflectionFunction extends TargetFunction {
  /** The share of the error that the polynomial may take; the rest is left for rounding. */
  private static final double POLYNOMIAL_SHARE = 0.9;

  /** Above this degree the envelope is quicker, since exact angles need a long transform. */
  private static final long AUTO_EXACT_DEGREE = 16_000;

  private final double kappa;

  ReflectionFunction(double kappa) {
    super("reflection:kappa=" + FunctionNames.number(kappa), 1 / kappa);
    this.kappa = kappa;
  }

  @Override
  public double value(double s) {
    return s == 0 ? 1 : -1;
  }

  @Override
  double[] checkPoints(long degree) {
    return DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(super.checkPoints(degree)))
        .toArray();
  }

  @Override
  FunctionAngles angles(AngleMethod method, OptionalLong fixedDegree, double error) {
    requireMethod(method, AngleMethod.EXACT, AngleMethod.ENVELOPE);
    requireParity(fixedDegree, false);
    double allowed = POLYNOMIAL_SHARE * error;
    double needed =
        fixedDegree.isPresent()
            ? (double) fixedDegree.getAsLong()
            : ChebyshevFilter.degreeFor(kappa, allowed / (2 + allowed));
    DegreeLimits.requireDegree(method, needed);
    long degree = (long) needed;
    double ripple = ChebyshevFilter.ripple(kappa, needed);
    double scale = PEAK * (1 - ripple) / (1 + ripple);
    if (!(scale > 0)) {
      throw new IllegalArgumentException(
          "the degree " + degree + " is far too low for " + this + "; let the error choose it");
    }
    boolean estimate =
        method == AngleMethod.ENVELOPE
            || (method == AngleMethod.AUTO && degree > AUTO_EXACT_DEGREE);
    Optional<AngleSource> envelope =
        estimate ? ReflectionEnvelope.fit(kappa, degree, ripple) : Optional.empty();
    return new FunctionAngles(
        this,
        scale,
        degree,
        envelope.isPresent() ? AngleMethod.ENVELOPE : AngleMethod.EXACT,
        envelope.orElseGet(() -> AngleSource.stored(ExactReflection.firstHalf(kappa, degree))));
  }
}
