package org.qsvt4j.estimation.internal.synthesis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.qsvt4j.estimation.AngleMethod;
import org.qsvt4j.estimation.Target;
import org.qsvt4j.estimation.internal.curves.AngleSource;
import org.qsvt4j.estimation.internal.evaluation.Evaluation;
import org.qsvt4j.estimation.internal.evaluation.Unitaries;

/**
 * Angles by least squares at the Chebyshev nodes, from θ = 0, with an analytic gradient (Dong,
 * Meng, Whaley and Lin, arXiv:2002.11649). One gradient costs O(d²).
 */
public final class Minimization {
  private static final int NODES_AT_ONCE = 256;
  private static final double MAX_RESIDUAL = 1e-11;

  private final double[] nodes;
  private final double[] wanted;

  private Minimization(double[] series) {
    int n = series.length / 2;
    // cos(πi/4n), as a sine so that the nodes near 0 keep their relative accuracy.
    double[] cos = new double[8 * n];
    Arrays.setAll(cos, i -> Math.sin(Math.PI * (Math.abs(i - 4 * n) - 2 * n) / (4 * n)));
    nodes = new double[n];
    wanted = new double[n];
    Arrays.setAll(nodes, k -> cos[2 * k + 1]);
    Arrays.parallelSetAll(wanted, k -> seriesAt(series, cos, 2 * k + 1));
  }

  private static double seriesAt(double[] series, double[] cos, int node) {
    double sum = 0;
    for (int k = 1, at = node; k < series.length; k += 2) {
      sum += series[k] * cos[at];
      at += 2 * node;
      at -= at >= cos.length ? cos.length : 0;
    }
    return sum;
  }

  public static double[] firstHalf(Target target) {
    DegreeLimits.requireDegree(AngleMethod.MINIMIZE, (double) target.degree());
    Minimization problem = new Minimization(ChebyshevSeries.of(target));
    Lbfgs.Point best = Lbfgs.minimize(problem::loss, new double[problem.nodes.length]);
    double residual = Math.sqrt(4 * best.loss());
    if (!(residual <= MAX_RESIDUAL)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the minimization stalled at a residual of %.2g; lower eta, or use method exact",
              residual));
    }
    return best.x();
  }

  /** Returns a quarter of the mean squared residual, whose Hessian at θ = 0 is the identity. */
  private Lbfgs.Point loss(double[] theta) {
    int n = theta.length;
    double[] cosLessOne = Arrays.stream(theta).map(t -> Math.cos(t) - 1).toArray();
    double[] sin = Arrays.stream(theta).map(Math::sin).toArray();
    List<Lbfgs.Point> parts =
        IntStream.range(0, (n + NODES_AT_ONCE - 1) / NODES_AT_ONCE)
            .parallel()
            .mapToObj(batch -> partialLoss(theta, cosLessOne, sin, batch * NODES_AT_ONCE))
            .toList();
    double loss = 0;
    double[] gradient = new double[n];
    for (Lbfgs.Point part : parts) {
      loss += part.loss();
      Arrays.setAll(gradient, j -> gradient[j] + part.gradient()[j]);
    }
    return new Lbfgs.Point(theta, loss, gradient);
  }

  /**
   * With (u, w) the first row of U, and (a, b) that of the factors before angle j, ∂P/∂θⱼ =
   * −Re((|a|² − |b|²) u + 2ab w̄). The angle's mirror image adds as much again.
   */
  private Lbfgs.Point partialLoss(double[] theta, double[] cosLessOne, double[] sin, int from) {
    int n = theta.length;
    double[] s = Arrays.copyOfRange(nodes, from, Math.min(n, from + NODES_AT_ONCE));
    Unitaries whole =
        Evaluation.product(AngleSource.stored(theta), n, s, Evaluation.kernelFor(4.0 * n * n));
    whole.mirror();
    double loss = 0;
    for (int p = 0; p < s.length; p++) {
      double residual = whole.polynomial(p) - wanted[from + p];
      loss += residual * residual / (4 * n);
      whole.aRe[p] *= -residual / n;
      whole.bRe[p] *= -2 * residual / n;
      whole.bIm[p] *= -2 * residual / n;
    }
    double[] gradient = new double[n];
    Unitaries before = new Unitaries(s);
    for (int j = 0; j < n; j++) {
      gradient[j] = derivative(before, whole);
      before.step(cosLessOne[j], sin[j]);
    }
    return new Lbfgs.Point(theta, loss, gradient);
  }

  private static double derivative(Unitaries before, Unitaries weighted) {
    double sum = 0;
    for (int p = 0; p < before.count; p++) {
      double ar = before.aRe[p];
      double ai = before.aIm[p];
      double br = before.bRe[p];
      double bi = before.bIm[p];
      sum +=
          (ar * ar + ai * ai - br * br - bi * bi) * weighted.aRe[p]
              + (ar * br - ai * bi) * weighted.bRe[p]
              + (ar * bi + ai * br) * weighted.bIm[p];
    }
    return sum;
  }
}
