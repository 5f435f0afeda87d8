package org.qsvt4j.estimation.internal.curves;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.qsvt4j.estimation.Target;
import org.qsvt4j.estimation.internal.synthesis.NonlinearFourier;

/**
 * Angles from a smooth curve. With n = (d + 1)/2, (−1)^(n−j)·κ·θⱼ = g₀(t) + g₁(t)/κ² + g₂(t)/κ⁴ + …
 * at t = (2j + 1)/n − 1, for fixed n/κ and η. So a few small exact solutions give the curve at any
 * κ. This refines the idea of Novikau and Joseph, arXiv:2408.15453.
 */
public final class Envelope implements AngleSource {
  private static final double MIN_KAPPA = 40;

  /** The expansion is also one in 1/n², which matters when a low degree is forced. */
  private static final int MIN_HALF = 16;

  private static final int MIN_REFERENCE = 256;
  private static final int MAX_REFERENCE = 16_384;

  /** Below this error it takes a fourth reference, for the term in 1/κ⁶. */
  private static final double TIGHT_ERROR = 1e-8;

  private static final double NOISE = 1e-16;

  private final long half;
  private final double[] series;
  private final SampledSeries curve;

  public Envelope(long half, double[] series) {
    this.half = half;
    this.series = series;
    this.curve = new SampledSeries(series, 1.0 / half - 1, 2.0 / half, half);
  }

  /** Returns nothing where the method does not apply, or the angles lie on no short series. */
  public static Optional<AngleSource> fit(Target target) {
    long half = (target.degree() + 1) / 2;
    return search(target.kappa(), half, smallest -> extrapolate(target, half, smallest));
  }

  /** Tries ever larger references, until their angles lie on a curve. */
  static Optional<AngleSource> search(
      double kappa, long half, LongFunction<Optional<AngleSource>> fromSmallest) {
    if (kappa < MIN_KAPPA || half < MIN_HALF) {
      return Optional.empty();
    }
    long smallest = Math.max(MIN_REFERENCE, Math.round(half / kappa * MIN_KAPPA));
    for (; smallest <= MAX_REFERENCE; smallest *= 2) {
      Optional<AngleSource> source = fromSmallest.apply(smallest);
      if (source.isPresent()) {
        return source;
      }
    }
    return Optional.empty();
  }

  /** Interpolates, in 1/n², the curves of references that double in size. */
  private static Optional<AngleSource> extrapolate(Target target, long half, long smallest) {
    double[] nodes = new double[target.predictedError() < TIGHT_ERROR ? 4 : 3];
    Arrays.setAll(nodes, r -> Math.pow(0.25, r));
    double x = Math.pow((double) smallest / half, 2);
    double[] series = new double[0];
    for (int r = 0; r < nodes.length; r++) {
      long n = smallest << r;
      Target reference =
          new Target(target.polynomial(), target.kappa() / half * n, target.eta(), 2 * n - 1);
      MidpointFit fit = curve(NonlinearFourier.firstHalf(reference), reference.kappa(), NOISE);
      if (fit.residual() > allowedResidual(target.predictedError())) {
        return Optional.empty();
      }
      series = plus(series, lagrange(1 / target.kappa(), nodes, r, x), fit.series());
    }
    return Optional.of(new Envelope(half, series));
  }

  static double allowedResidual(double error) {
    return Math.max(1e-13, 1e-5 * Math.min(1e-3, error));
  }

  /** Returns a factor times the polynomial at x that is 1 at one node and 0 at the others. */
  static double lagrange(double factor, double[] nodes, int node, double x) {
    double weight = factor;
    for (int other = 0; other < nodes.length; other++) {
      if (other != node) {
        weight *= (x - nodes[other]) / (nodes[node] - nodes[other]);
      }
    }
    return weight;
  }

  static double[] plus(double[] series, double weight, double[] other) {
    double[] sum = Arrays.copyOf(series, Math.max(series.length, other.length));
    for (int k = 0; k < other.length; k++) {
      sum[k] += weight * other[k];
    }
    return sum;
  }

  /** Fits a reference's angles, which it overwrites, once their signs and 1/κ are taken out. */
  static MidpointFit curve(double[] theta, double kappa, double noise) {
    for (int j = 0; j < theta.length; j++) {
      theta[j] *= (theta.length - j) % 2 == 0 ? kappa : -kappa;
    }
    return MidpointFit.of(theta, noise);
  }

  @Override
  public List<AngleCurve> curves() {
    return List.of(curveFrom(0));
  }

  /** Returns the formula of these angles, where they start at an index of a longer sequence. */
  AngleCurve curveFrom(long first) {
    List<Double> signed = Arrays.stream(series).map(c -> half % 2 == 0 ? c : -c).boxed().toList();
    return new AngleCurve(first, 1, half, 1.0 / half - 1, 2.0 / half, true, signed);
  }

  @Override
  public void read(long from, double[] into, int offset, int count) {
    curve.read(from, into, offset, 1, count);
    for (int i = (int) ((half - 1 - from) % 2); i < count; i += 2) {
      into[offset + i] = -into[offset + i];
    }
  }
}
