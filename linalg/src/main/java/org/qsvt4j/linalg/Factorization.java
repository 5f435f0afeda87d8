package org.qsvt4j.linalg;

/** A factorised matrix: its classical solve and its extreme singular values. */
public final class Factorization {
  /** Beyond this condition number, σ_min cannot be told from rounding. */
  private static final double SINGULAR_CONDITION = 1e15;

  private static final int REFINEMENTS = 2;

  /** A power of two that brings the entries near 1, so that no square overflows. */
  private final double scale;

  private final SparseMatrix scaled;
  private final SparseLu lu;
  private final double largest;
  private final double smallest;

  private Factorization(SparseMatrix a) {
    scale = Math.scalb(1.0, -Math.getExponent(a.normInfinity()));
    scaled = a.times(scale);
    lu = new SparseLu(scaled);
    SparseMatrix adjoint = scaled.adjoint();
    largest =
        Math.sqrt(Lanczos.largestEigenvalue(a.columns(), x -> adjoint.times(scaled.times(x))));
    smallest =
        1 / Math.sqrt(Lanczos.largestEigenvalue(a.columns(), x -> lu.solve(lu.solveAdjoint(x))));
    if (!(conditionNumber() < SINGULAR_CONDITION)) {
      throw new SingularMatrixException(
          "the matrix is singular to working precision: its condition number is above 1e15");
    }
  }

  /**
   * Factorises a square matrix.
   *
   * @throws SingularMatrixException if it is singular to working precision
   */
  public static Factorization of(SparseMatrix a) {
    if (a.rows() != a.columns()) {
      throw new IllegalArgumentException(
          "the matrix is " + a.rows() + " x " + a.columns() + ", and must be square");
    }
    return new Factorization(a);
  }

  /** Returns A⁻¹b, by sparse LU with iterative refinement. */
  public ComplexVector solve(ComplexVector b) {
    b.requireSize(scaled.rows());
    ComplexVector x = lu.solve(b);
    for (int i = 0; i < REFINEMENTS; i++) {
      x = x.plus(lu.solve(b.minus(scaled.times(x))));
    }
    return x.times(scale);
  }

  /** Returns σ_max = ‖A‖₂, by Lanczos iteration: from below, and to about six digits or better. */
  public double largestSingularValue() {
    return largest / scale;
  }

  /** Returns σ_min, by inverse Lanczos iteration: from above, and to about six digits or better. */
  public double smallestSingularValue() {
    return smallest / scale;
  }

  /** Returns σ_max / σ_min. */
  public double conditionNumber() {
    return largest / smallest;
  }
}
