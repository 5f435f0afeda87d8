package org.qsvt4j.linalg;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * The largest eigenvalue of a positive semi-definite operator. Lost orthogonality only repeats
 * eigenvalues, so the iteration keeps no basis.
 */
final class Lanczos {
  private static final int MAX_STEPS = 800;
  private static final int STEPS_PER_CHECK = 8;
  private static final double TOLERANCE = 1e-9;

  /**
   * A cluster at the end of the spectrum converges only as 1/k², so a long run settles for less.
   */
  private static final int LONG_RUN = 256;

  private static final double LONG_RUN_TOLERANCE = 1e-6;

  private Lanczos() {}

  /** Returns ‖A‖₂, for entries of order one. */
  static double norm(SparseMatrix a) {
    SparseMatrix adjoint = a.adjoint();
    return Math.sqrt(largestEigenvalue(a.columns(), x -> adjoint.times(a.times(x))));
  }

  /** Returns an estimate from below, or infinity when the operator overflows. */
  static double largestEigenvalue(int size, UnaryOperator<ComplexVector> operator) {
    SplittableRandom random = new SplittableRandom(size);
    ComplexVector current =
        ComplexVector.generate(
            size, i -> new Complex(random.nextDouble(-1, 1), random.nextDouble(-1, 1)));
    current = current.times(1 / current.norm());
    ComplexVector previous = current;
    double[] diagonal = new double[MAX_STEPS];
    double[] beside = new double[MAX_STEPS + 1];
    double estimate = 0;
    for (int k = 0; k < MAX_STEPS; k++) {
      ComplexVector next = operator.apply(current);
      diagonal[k] = current.dot(next).re();
      for (int i = 0; i < size; i++) {
        next.re[i] -= diagonal[k] * current.re[i] + beside[k] * previous.re[i];
        next.im[i] -= diagonal[k] * current.im[i] + beside[k] * previous.im[i];
      }
      beside[k + 1] = next.norm();
      if (!Double.isFinite(beside[k + 1] * beside[k + 1])) {
        return Double.POSITIVE_INFINITY;
      }
      boolean exhausted = beside[k + 1] <= 1e-14 * diagonal[0];
      if (exhausted || (k + 1) % STEPS_PER_CHECK == 0) {
        double before = estimate;
        estimate = largestOfTridiagonal(diagonal, beside, k + 1);
        double tolerance = k < LONG_RUN ? TOLERANCE : LONG_RUN_TOLERANCE;
        if (exhausted || estimate - before <= tolerance * estimate) {
          break;
        }
      }
      previous = current;
      current = next.times(1 / beside[k + 1]);
    }
    return estimate;
  }

  /** Bisects on whether T − x has only negative pivots. */
  private static double largestOfTridiagonal(double[] diagonal, double[] beside, int size) {
    double low = 0;
    double high = 0;
    for (int i = 0; i < size; i++) {
      high = Math.max(high, diagonal[i] + beside[i] + beside[i + 1]);
    }
    for (int halving = 0; halving < 60; halving++) {
      double x = (low + high) / 2;
      double pivot = -1;
      for (int i = 0; i < size && pivot < 0; i++) {
        pivot = diagonal[i] - x - beside[i] * beside[i] / pivot;
      }
      if (pivot < 0) {
        high = x;
      } else {
        low = x;
      }
    }
    return high;
  }
}
