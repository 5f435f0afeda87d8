package org.qsvt4j.estimation;

import java.util.Arrays;
import java.util.Optional;

/**
 * Angles from a smooth curve. With n = (d + 1)/2, (−1)^(n−j)·κ·θⱼ = g₀(t) + g₁(t)/κ² + g₂(t)/κ⁴ + …
 * at t = (2j + 1)/n − 1, for fixed n/κ and η. So a few small exact solutions give the curve at any
 * κ. This refines the idea of Novikau and Joseph, arXiv:2408.15453.
 */
final class Envelope implements AngleSource {
  private static final double MIN_KAPPA = 40;

  /** The expansion is also one in 1/n², which matters when a low degree is forced. */
  private static final int MIN_HALF = 16;

  private static final int MIN_REFERENCE = 256;
  private static final int MAX_REFERENCE = 16_384;

  /** Below this error it takes a fourth reference, for the term in 1/κ⁶. */
  private static final double TIGHT_ERROR = 1e-8;

  private final long half;
  private final SampledSeries curve;

  private Envelope(long half, double[] series) {
    this.half = half;
    this.curve = new SampledSeries(series, 1.0 / half - 1, 2.0 / half, half);
  }

  /** Returns nothing where the method does not apply, or the angles lie on no short series. */
  static Optional<AngleSource> fit(Target target) {
    long half = (target.degree() + 1) / 2;
    if (target.kappa() < MIN_KAPPA || half < MIN_HALF) {
      return Optional.empty();
    }
    long smallest = Math.max(MIN_REFERENCE, Math.round(half / target.kappa() * MIN_KAPPA));
    for (; smallest <= MAX_REFERENCE; smallest *= 2) {
      Optional<double[]> series = extrapolate(target, half, (int) smallest);
      if (series.isPresent()) {
        return Optional.of(new Envelope(half, series.get()));
      }
    }
    return Optional.empty();
  }

  /** Interpolates, in 1/n², the curves of references that double in size. */
  private static Optional<double[]> extrapolate(Target target, long half, int smallest) {
    int references = target.predictedError() < TIGHT_ERROR ? 4 : 3;
    double allowedResidual = Math.max(1e-13, 1e-5 * Math.min(1e-3, target.predictedError()));
    double x = Math.pow((double) smallest / half, 2);
    double[] series = new double[0];
    for (int r = 0; r < references; r++) {
      long n = (long) smallest << r;
      MidpointFit fit =
          curve(
              new Target(target.polynomial(), target.kappa() / half * n, target.eta(), 2 * n - 1));
      if (fit.residual() > allowedResidual) {
        return Optional.empty();
      }
      double weight = 1 / target.kappa();
      for (int other = 0; other < references; other++) {
        if (other != r) {
          weight *= (x - Math.pow(0.25, other)) / (Math.pow(0.25, r) - Math.pow(0.25, other));
        }
      }
      series = Arrays.copyOf(series, Math.max(series.length, fit.series().length));
      for (int k = 0; k < fit.series().length; k++) {
        series[k] += weight * fit.series()[k];
      }
    }
    return Optional.of(series);
  }

  private static MidpointFit curve(Target reference) {
    double[] samples = ExactAngles.firstHalf(reference);
    for (int j = 0; j < samples.length; j++) {
      samples[j] *= (samples.length - j) % 2 == 0 ? reference.kappa() : -reference.kappa();
    }
    return MidpointFit.of(samples);
  }

  @Override
  public void read(long from, double[] into, int offset, int count) {
    curve.read(from, into, offset, 1, count);
    for (int i = (int) ((half - 1 - from) % 2); i < count; i += 2) {
      into[offset + i] = -into[offset + i];
    }
  }
}
