package org.qsvt4j.linalg.internal.solve.iterative;

import java.util.function.UnaryOperator;
import org.qsvt4j.linalg.internal.solve.CompressedRows;
import org.qsvt4j.linalg.internal.solve.Vectors;

/**
 * The largest eigenvalue of a positive semi-definite operator. Lost orthogonality only repeats
 * eigenvalues, so the iteration keeps no basis.
 */
public final class Lanczos {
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
  public static double norm(CompressedRows a) {
    boolean real = a.isReal();
    return Math.sqrt(largestEigenvalue(a.columns(), real, x -> a.adjoint().times(a.times(x))));
  }

  /** Returns an estimate from below, or infinity when the operator overflows. */
  public static double largestEigenvalue(int size, boolean real, UnaryOperator<double[]> operator) {
    double[] current = Vectors.randomUnit(size, real);
    double[] previous = current;
    double[] diagonal = new double[MAX_STEPS];
    double[] beside = new double[MAX_STEPS + 1];
    double estimate = 0;
    for (int k = 0; k < MAX_STEPS; k++) {
      double[] next = operator.apply(current);
      diagonal[k] = Vectors.dot(current, next, size);
      subtract(next, diagonal[k], current, beside[k], previous);
      beside[k + 1] = Math.sqrt(Vectors.dot(next, next, size));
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
      current = Vectors.scale(next, 1 / beside[k + 1]);
    }
    return estimate;
  }

  private static void subtract(double[] from, double a, double[] x, double b, double[] y) {
    for (int i = 0; i < from.length; i++) {
      from[i] -= a * x[i] + b * y[i];
    }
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
