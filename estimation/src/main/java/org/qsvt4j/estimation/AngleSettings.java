package org.qsvt4j.estimation;

import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;

/** An immutable choice of polynomial and method. What is not set follows from κ and the error. */
public final class AngleSettings {
  private static final double MIN_ERROR = 1e-11;
  private static final double MAX_ERROR = 0.5;

  /** The share of the error that the polynomial may take; the rest is left for rounding. */
  private static final double POLYNOMIAL_SHARE = 0.9;

  private static final long AUTO_EXACT_DEGREE = 8000;

  private Polynomial polynomial = Polynomial.CHEBYSHEV;
  private AngleMethod method = AngleMethod.AUTO;
  private Long degree;
  private Double eta;

  private AngleSettings() {}

  public static AngleSettings defaults() {
    return new AngleSettings();
  }

  public AngleSettings withPolynomial(Polynomial polynomial) {
    return with(copy -> copy.polynomial = Objects.requireNonNull(polynomial));
  }

  public AngleSettings withMethod(AngleMethod method) {
    return with(copy -> copy.method = Objects.requireNonNull(method));
  }

  /** Fixes the degree, which must be odd, whatever error it gives. */
  public AngleSettings withDegree(long degree) {
    return with(copy -> copy.degree = degree);
  }

  public AngleSettings withEta(double eta) {
    return with(copy -> copy.eta = eta);
  }

  private AngleSettings with(Consumer<AngleSettings> change) {
    AngleSettings copy = new AngleSettings();
    copy.polynomial = polynomial;
    copy.method = method;
    copy.degree = degree;
    copy.eta = eta;
    change.accept(copy);
    return copy;
  }

  /** Returns the polynomial that {@link #angles} would take, without finding its angles. */
  public Target target(double kappa, double error) {
    Target.requireKappa(kappa);
    if (!(error >= MIN_ERROR && error <= MAX_ERROR)) {
      throw new IllegalArgumentException("the error must lie between 1e-11 and 0.5, not " + error);
    }
    Shape shape = Shape.of(polynomial);
    long d = degree != null ? degree : shape.degreeFor(kappa, POLYNOMIAL_SHARE * error);
    Target target =
        new Target(
            polynomial, kappa, eta != null ? eta : shape.defaultEta(kappa, Math.max(1, d)), d);
    double peak = shape.peak(kappa, d);
    if (target.eta() * peak >= 1) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "eta = %s lifts |P| to %.4g, and it must stay below 1; take eta below %.4g",
              target.eta(),
              target.eta() * peak,
              1 / peak));
    }
    return target;
  }

  /** Returns angles that invert the singular values in [1/κ, 1] to a relative error. */
  public Angles angles(double kappa, double error) {
    Target target = target(kappa, error);
    boolean exact =
        method == AngleMethod.EXACT
            || kappa < Envelope.MIN_KAPPA
            || (method == AngleMethod.AUTO && target.degree() <= AUTO_EXACT_DEGREE);
    return exact
        ? new Angles(target, AngleMethod.EXACT, AngleSource.stored(ExactAngles.firstHalf(target)))
        : new Angles(target, AngleMethod.ENVELOPE, Envelope.fit(target));
  }
}
