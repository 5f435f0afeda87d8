package org.qsvt4j.estimation.internal.evaluation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.qsvt4j.estimation.internal.curves.AngleCurve;
import org.qsvt4j.estimation.internal.curves.SampledSeries;

/**
 * The part of a symmetric sequence that lies on curves, counted outwards from the middle. It
 * consists of groups of p angles, with one angle from each curve.
 *
 * @param inner how many angles lie between the middle and the stretch, a middle angle included
 * @param groups the number of groups
 * @param curves one curve whose signs alternate, or two that take turns, the innermost first
 */
public record SmoothStretch(int inner, long groups, List<AngleCurve> curves) {
  public static Optional<SmoothStretch> of(List<AngleCurve> curves, long degree) {
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    List<AngleCurve> sorted =
        curves.stream().sorted(Comparator.comparingLong(curve -> -last(curve))).toList();
    long groups = curves.stream().mapToLong(AngleCurve::count).min().orElseThrow();
    return Optional.of(new SmoothStretch((int) (degree / 2 - last(sorted.get(0))), groups, sorted));
  }

  private static long last(AngleCurve curve) {
    return curve.first() + (curve.count() - 1) * curve.stride();
  }

  /** Returns how many Chebyshev terms the curves have at most. */
  int terms() {
    return curves.stream().mapToInt(curve -> curve.coefficients().size()).max().orElseThrow();
  }

  /** Returns angle r of group q, times (−1)^(pq), as a function of t = (2q + 1)/groups − 1. */
  double angle(int r, double t) {
    AngleCurve curve = curves.get(r);
    double k = (double) (curve.count() - 1) - ((t + 1) * (double) groups - 1) / 2;
    double[] series = curve.coefficients().stream().mapToDouble(Double::doubleValue).toArray();
    double value = SampledSeries.valueAt(series, curve.start() + k * curve.step());
    return curve.alternates() && curve.count() % 2 == 0 ? -value : value;
  }
}
