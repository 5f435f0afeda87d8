package org.qsvt4j.linalg;

import java.util.Locale;
import java.util.function.UnaryOperator;

/** A factorised matrix of full rank: its classical solve and its extreme singular values. */
public final class Factorization {
  /** Beyond this condition number, σ_min cannot be told from rounding. */
  private static final double SINGULAR_CONDITION = 1e15;

  /** The same for a rectangular matrix, whose augmented system loses more digits. */
  private static final double DEFICIENT_CONDITION = 1e13;

  /** The augmented system is well conditioned as long as its γ is not far above σ_min. */
  private static final double FIRST_WEIGHT = 0x1p-14;

  /** A power of two that brings the entries near 1, so that no square overflows. */
  private final double scale;

  private final SparseMatrix scaled;

  /** One of these two is null. */
  private final SparseLu lu;

  private final AugmentedSystem augmented;
  private final double smallest;
  private double largest = Double.NaN;

  private Factorization(SparseMatrix a, double weight) {
    scale = scaleFor(a);
    scaled = a.times(scale);
    boolean tall = a.rows() > a.columns();
    lu = a.rows() == a.columns() ? new SparseLu(scaled) : null;
    augmented =
        lu != null ? null : new AugmentedSystem(scaled, tall ? weight : 0, tall ? 0 : weight);
    smallest = smallest(x -> x, x -> x);
  }

  /**
   * Factorises a matrix.
   *
   * @throws SingularMatrixException if it lacks full rank, to working precision
   */
  public static Factorization of(SparseMatrix a) {
    if (a.rows() == a.columns()) {
      return new Factorization(a, 0).requireBelow(SINGULAR_CONDITION);
    }
    double weight = FIRST_WEIGHT;
    while (true) {
      Factorization trial = new Factorization(a, weight).requireBelow(DEFICIENT_CONDITION);
      if (trial.smallest > weight / 16) {
        return trial;
      }
      weight = trial.smallest;
    }
  }

  static double scaleFor(SparseMatrix a) {
    return Math.scalb(1.0, -Math.getExponent(a.normInfinity()));
  }

  private Factorization requireBelow(double condition) {
    double bound = Math.sqrt(scaled.norm1() * scaled.normInfinity());
    if (!(bound < condition * smallest) && !(conditionNumber() < condition)) {
      throw new SingularMatrixException(
          String.format(
              Locale.ROOT,
              "the matrix is singular to working precision: its condition number is above 1e%.0f",
              Math.log10(condition)));
    }
    return this;
  }

  /**
   * Returns A⁻¹b, by sparse LU with iterative refinement. A tall matrix gives the least-squares
   * solution, and a wide one the solution of least norm.
   */
  public ComplexVector solve(ComplexVector b) {
    b.requireSize(scaled.rows());
    int exponent = Math.getExponent(b.norm());
    ComplexVector unit = b.scalb(-exponent);
    ComplexVector x = lu != null ? lu.solveRefined(unit) : augmented.solve(unit);
    return x.scalb(exponent + Math.getExponent(scale));
  }

  /** Returns σ_max = ‖A‖₂, by Lanczos iteration: from below, and to five digits or better. */
  public double largestSingularValue() {
    return largest() / scale;
  }

  /** Returns σ_min, by inverse Lanczos iteration: from above, and to five digits or better. */
  public double smallestSingularValue() {
    return smallest / scale;
  }

  /**
   * Returns σ_min of diag(rowScale)·A·diag(columnScale), from the factors of A. For a rectangular
   * matrix, the scale along its longer side must be constant.
   */
  public double smallestSingularValue(ComplexVector rowScale, ComplexVector columnScale) {
    double rowUnit = rowScale.get(0).abs();
    double columnUnit = columnScale.get(0).abs();
    return smallest(divider(rowScale, rowUnit), divider(columnScale, columnUnit))
        * (rowUnit / scale * columnUnit);
  }

  /** Returns σ_max / σ_min. */
  public double conditionNumber() {
    return largest() / smallest;
  }

  /** Many uses never ask for σ_max, and a clustered spectrum makes it slow to find. */
  private synchronized double largest() {
    if (Double.isNaN(largest)) {
      largest = Lanczos.norm(scaled);
    }
    return largest;
  }

  private static UnaryOperator<ComplexVector> divider(ComplexVector scale, double unit) {
    ComplexVector inverse =
        ComplexVector.generate(scale.size(), k -> new Complex(unit / scale.get(k).abs(), 0));
    return inverse::timesEach;
  }

  private double smallest(
      UnaryOperator<ComplexVector> byRow, UnaryOperator<ComplexVector> byColumn) {
    int size = Math.min(scaled.rows(), scaled.columns());
    if (lu != null) {
      UnaryOperator<ComplexVector> gram =
          x ->
              byColumn.apply(
                  lu.solve(byRow.apply(byRow.apply(lu.solveAdjoint(byColumn.apply(x))))));
      return 1 / Math.sqrt(Lanczos.largestEigenvalue(size, gram));
    }
    UnaryOperator<ComplexVector> side = size == scaled.rows() ? byRow : byColumn;
    UnaryOperator<ComplexVector> gram = x -> side.apply(augmented.solveGram(side.apply(x)));
    // Rounding can give a null vector's huge eigenvalue either sign, so apply the operator twice.
    return Math.pow(Lanczos.largestEigenvalue(size, x -> gram.apply(gram.apply(x))), -0.25);
  }
}
