package org.qsvt4j.estimation.internal.curves;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.qsvt4j.estimation.internal.synthesis.ExactReflection;

/**
 * The {@link Envelope} method for kernel reflection, at the degree 2n. The middle angle θₙ is of
 * order 1 and the end angle θ₀ of order δ, so θₙ and (−1)ⁿθ₀ are numbers of their own. The angles
 * between them, times ±κ, lie on one curve. For fixed n/κ all three are series in 1/n, odd powers
 * included, so a few small exact solutions give them at any κ.
 */
public final class ReflectionEnvelope implements AngleSource {
  /** Below this ripple it takes a fifth reference, for the term in 1/n⁴. */
  private static final double TIGHT_RIPPLE = 1e-6;

  /** P is of order 1, so the rounding of the small angles is larger than for inversion. */
  private static final double NOISE = 2e-15;

  private static final double LARGEST_NOISE = 3e-12;

  private final long half;
  private final double end;
  private final double middle;
  private final Envelope between;

  private ReflectionEnvelope(long half, double end, double middle, double[] series) {
    this.half = half;
    this.end = end;
    this.middle = middle;
    between = new Envelope(half - 1, series);
  }

  /** Returns nothing where the method does not apply, or the angles lie on no short series. */
  public static Optional<AngleSource> fit(double kappa, long degree, double ripple) {
    long half = degree / 2;
    return Envelope.search(kappa, half, smallest -> extrapolate(kappa, half, ripple, smallest));
  }

  /** Interpolates in 1/n. The references double in size, as closer ones magnify their rounding. */
  private static Optional<AngleSource> extrapolate(
      double kappa, long half, double ripple, long smallest) {
    int references = ripple < TIGHT_RIPPLE ? 5 : 4;
    double[] nodes = new double[references];
    Arrays.setAll(nodes, r -> 1.0 / (smallest << r));
    double end = 0;
    double middle = 0;
    double[] series = new double[0];
    for (int r = 0; r < references; r++) {
      int n = (int) smallest << r;
      double referenceKappa = kappa / half * n;
      double[] theta = ExactReflection.firstHalf(referenceKappa, 2L * n);
      MidpointFit fit = Envelope.curve(Arrays.copyOfRange(theta, 1, n), referenceKappa, NOISE);
      if (fit.residual() > Math.max(LARGEST_NOISE, Envelope.allowedResidual(ripple))) {
        return Optional.empty();
      }
      double weight = Envelope.lagrange(1, nodes, r, 1.0 / half);
      end += weight * ((n + half) % 2 == 0 ? theta[0] : -theta[0]);
      middle += weight * theta[n];
      series = Envelope.plus(series, weight / kappa, fit.series());
    }
    return Optional.of(new ReflectionEnvelope(half, end, middle, series));
  }

  @Override
  public void read(long from, double[] into, int offset, int count) {
    long start = Math.max(1, from);
    long stop = Math.min(half, from + count);
    if (start < stop) {
      between.read(start - 1, into, offset + (int) (start - from), (int) (stop - start));
    }
    if (from == 0 && count > 0) {
      into[offset] = end;
    }
    if (from + count > half && count > 0) {
      into[offset + count - 1] = middle;
    }
  }

  @Override
  public List<AngleCurve> curves() {
    return List.of(between.curveFrom(1));
  }
}
