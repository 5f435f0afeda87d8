package org.qsvt4j.linalg.internal.solve;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Workers;
import org.qsvt4j.linalg.internal.solve.direct.AugmentedSystem;
import org.qsvt4j.linalg.internal.solve.iterative.ConjugateGradients;
import org.qsvt4j.linalg.internal.solve.iterative.Lanczos;

/**
 * A⁺b for a matrix of any rank, whose singular values are either zero or above a cutoff.
 *
 * <p>Where a factorisation is cheap, it uses iterated Tikhonov regularisation. Each step shrinks
 * the error along a singular value σ by γ²/(σ² + γ²), and leaves the null space alone. Elsewhere it
 * first tries {@link ConjugateGradients}, which never enter the null space.
 */
public final class FilteredSolution {
  private static final int MAX_STEPS = 200;

  /** Rounding is amplified by 1/γ², so γ starts large, and falls by this factor only if it must. */
  private static final double STRIDE = 100;

  private static final double ROUNDING = 1e-14;
  private static final double ITERATION_ERROR = 1e-13;

  /** Steps that shrink more slowly than by half come from a singular value below γ. */
  private static final double SLOW = 0.501;

  private final CompressedRows scaled;
  private final double scale;
  private final DoubleConsumer progress;
  private final ComplexVector x;
  private boolean resolved;

  /** See {@link ClassicalSolver#of} for the threads and the progress. */
  public FilteredSolution(
      SparseMatrix a, ComplexVector b, double cutoff, int threads, DoubleConsumer progress) {
    ClassicalSolver.requireSize(b, a.rows());
    if (!(cutoff > 0 && Double.isFinite(cutoff))) {
      throw new IllegalArgumentException("the cutoff must be positive and finite, not " + cutoff);
    }
    this.progress = progress;
    scale = ClassicalSolver.scaleFor(a);
    scaled = new CompressedRows(a.times(scale), new Workers(threads));
    int exponent = Math.getExponent(b.norm());
    ComplexVector unit = Vectors.scalb(b, -exponent);
    ComplexVector found =
        iterate(unit, cutoff * scale).orElseGet(() -> regularize(unit, cutoff * scale));
    x = Vectors.scalb(found, exponent + Math.getExponent(scale));
  }

  private Optional<ComplexVector> iterate(ComplexVector b, double cutoff) {
    if (scaled.matrix.nonZeros() <= MethodChoice.SMALL) {
      return Optional.empty();
    }
    Forecast forecast = Forecast.ofAugmented(scaled.matrix);
    long products =
        forecast.fits() ? forecast.productsToTry(scaled) : Forecast.mostProducts(scaled);
    ConjugateGradients method = new ConjugateGradients(scaled, 0, cutoff, products, progress);
    ComplexVector found = method.solve(b, ITERATION_ERROR);
    resolved = !method.metSmaller();
    return method.converged() && (resolved || !forecast.fits())
        ? Optional.of(found)
        : Optional.empty();
  }

  private ComplexVector regularize(ComplexVector b, double lowest) {
    double weight = 1;
    ComplexVector found;
    do {
      weight = Math.max(lowest, weight / STRIDE);
      found = regularize(b, weight, weight == lowest);
    } while (!resolved && weight > lowest);
    return found;
  }

  private ComplexVector regularize(ComplexVector b, double weight, boolean last) {
    AugmentedSystem system = new AugmentedSystem(scaled.matrix, weight, weight, progress);
    ComplexVector sum = ComplexVector.of(new double[scaled.columns()]);
    double previous = Double.POSITIVE_INFINITY;
    resolved = true;
    for (int k = 0; k < MAX_STEPS && (resolved || last); k++) {
      ComplexVector residual = b.minus(scaled.matrix.times(sum));
      ComplexVector step = system.solve(residual).x();
      sum = sum.plus(step);
      double size = step.norm();
      if (size <= ROUNDING * (sum.norm() + residual.norm() / weight) / weight) {
        break;
      }
      resolved &= size < SLOW * previous;
      previous = size;
    }
    return sum;
  }

  /** Returns the least-squares solution of least norm. */
  public ComplexVector x() {
    return x;
  }

  /** Returns false if b has weight on a singular value between zero and the cutoff. */
  public boolean resolved() {
    return resolved;
  }

  /** Returns ‖A‖₂, which is computed anew on each call. */
  public double largestSingularValue() {
    return Lanczos.norm(scaled) / scale;
  }
}
