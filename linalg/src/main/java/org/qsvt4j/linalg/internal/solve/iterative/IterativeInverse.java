package org.qsvt4j.linalg.internal.solve.iterative;

import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SingularMatrixException;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Workers;
import org.qsvt4j.linalg.internal.solve.Approximation;
import org.qsvt4j.linalg.internal.solve.CompressedRows;
import org.qsvt4j.linalg.internal.solve.Inverse;
import org.qsvt4j.linalg.internal.solve.Refinement;
import org.qsvt4j.linalg.internal.solve.Vectors;

/** The inverse by {@link ConjugateGradients}, which needs no memory beyond a few vectors. */
public final class IterativeInverse implements Inverse {
  private static final int MAX_PASSES = 4;

  /** A correction needs few digits. */
  private static final double CORRECTION_ERROR = 1e-3;

  private final CompressedRows a;
  private final SmallestSingularValue smallest;
  private final long products;
  private final Workers workers;
  private final DoubleConsumer progress;

  /** The products are those that σ_min was allowed, and that each later task may take. */
  public IterativeInverse(
      CompressedRows a,
      SmallestSingularValue smallest,
      long products,
      Workers workers,
      DoubleConsumer progress) {
    this.a = a;
    this.smallest = smallest;
    this.products = products;
    this.workers = workers;
    this.progress = progress;
  }

  @Override
  public String method() {
    return smallest.sign() == 0 ? "cgls" : "cg";
  }

  /** The error is bounded through the true residual, or else told by a step of refinement. */
  @Override
  public Approximation solve(ComplexVector b, double wanted) {
    double sigma = smallest.bound();
    ConjugateGradients method =
        new ConjugateGradients(a, smallest.sign(), sigma, 4 * products, progress);
    ComplexVector x = method.solve(b, wanted / 2);
    for (int pass = 1; ; pass++) {
      ComplexVector residual = Refinement.residual(a.matrix, x, b);
      double bound = residual.norm() / sigma;
      double floor = 0;
      if (a.rows() > a.columns()) {
        floor = Refinement.ROUNDING * a.normBound() * bound / sigma;
        bound = Math.min(bound, a.adjoint().matrix.times(residual).norm() / sigma / sigma + floor);
      }
      if (bound <= wanted * x.norm() || !method.converged()) {
        return new Approximation(x, relative(bound, x));
      }
      ComplexVector correction = method.solve(residual, CORRECTION_ERROR);
      x = x.plus(correction);
      if (method.converged() && (correction.norm() <= wanted * x.norm() || pass == MAX_PASSES)) {
        return new Approximation(x, relative(correction.norm() + floor, x));
      }
    }
  }

  private static double relative(double error, ComplexVector x) {
    return Math.max(Refinement.ROUNDING, error == 0 ? 0 : error / x.norm());
  }

  @Override
  public double smallest() {
    return smallest.estimate();
  }

  @Override
  public double smallestBound() {
    return smallest.bound();
  }

  @Override
  public OptionalDouble smallest(ComplexVector byRow, ComplexVector byColumn) {
    SparseMatrix.Builder scaled = SparseMatrix.builder(a.rows(), a.columns());
    a.matrix.forEach(
        (i, j, re, im) -> {
          double divisor = byRow.re(i) * byColumn.re(j);
          scaled.add(i, j, re / divisor, im / divisor);
        });
    try {
      return SmallestSingularValue.of(
              new CompressedRows(scaled.build(), workers), products, progress)
          .map(found -> OptionalDouble.of(found.estimate()))
          .orElse(OptionalDouble.empty());
    } catch (SingularMatrixException e) {
      return OptionalDouble.empty();
    } finally {
      progress.accept(1);
    }
  }

  @Override
  public double largest() {
    return smallest.sign() == 0
        ? Lanczos.norm(a)
        : Lanczos.largestEigenvalue(
            a.rows(), a.isReal(), x -> Vectors.scale(a.times(x), smallest.sign()));
  }
}
