package org.qsvt4j.linalg;

import org.qsvt4j.linalg.internal.solve.Approximation;
import org.qsvt4j.linalg.internal.solve.ClassicalSolver;

/**
 * A matrix of full rank, made ready for its classical solve and its extreme singular values. It is
 * factorised by sparse LU, unless conjugate gradients prove much quicker.
 */
public final class Factorization {
  private static final double WANTED_ERROR = 1e-13;

  /** An iteration that stops short of this is replaced by a factorisation. */
  private static final double ACCEPTED_ERROR = 1e-8;

  private final SparseMatrix matrix;
  private final ClassicalSolver solver;
  private ClassicalSolver pivoted;

  private Factorization(SparseMatrix a) {
    matrix = a;
    solver = ClassicalSolver.of(a, Runtime.getRuntime().availableProcessors(), share -> {});
  }

  /**
   * Factorises a matrix.
   *
   * @throws SingularMatrixException if it lacks full rank, to working precision
   */
  public static Factorization of(SparseMatrix a) {
    return new Factorization(a);
  }

  /**
   * Returns A⁻¹b, with iterative refinement. A tall matrix gives the least-squares solution, and a
   * wide one the solution of least norm.
   */
  public ComplexVector solve(ComplexVector b) {
    Approximation found = solver.solve(b, WANTED_ERROR);
    return found.error() > ACCEPTED_ERROR && solver.iterates()
        ? pivoted().solve(b, WANTED_ERROR).x()
        : found.x();
  }

  /** Returns σ_max = ‖A‖₂, by Lanczos iteration: from below, and to five digits or better. */
  public double largestSingularValue() {
    return solver.largestSingularValue();
  }

  /** Returns σ_min, by Lanczos iteration: from above, and to five digits or better. */
  public double smallestSingularValue() {
    return solver.smallestSingularValue();
  }

  /**
   * Returns σ_min of diag(rowScale)·A·diag(columnScale), from the factors of A if there are any.
   * For a rectangular matrix, the scale along its longer side must be constant.
   */
  public double smallestSingularValue(ComplexVector rowScale, ComplexVector columnScale) {
    return solver
        .smallestSingularValue(rowScale, columnScale)
        .orElseGet(() -> pivoted().smallestSingularValue(rowScale, columnScale).orElseThrow());
  }

  /** Returns σ_max / σ_min. */
  public double conditionNumber() {
    return solver.conditionNumber();
  }

  private synchronized ClassicalSolver pivoted() {
    if (pivoted == null) {
      pivoted = ClassicalSolver.pivoted(matrix, 1, share -> {});
    }
    return pivoted;
  }
}
