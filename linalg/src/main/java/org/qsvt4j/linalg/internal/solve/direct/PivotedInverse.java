package org.qsvt4j.linalg.internal.solve.direct;

import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.internal.solve.Approximation;
import org.qsvt4j.linalg.internal.solve.CompressedRows;
import org.qsvt4j.linalg.internal.solve.Inverse;
import org.qsvt4j.linalg.internal.solve.Refinement;
import org.qsvt4j.linalg.internal.solve.Singularity;
import org.qsvt4j.linalg.internal.solve.Vectors;
import org.qsvt4j.linalg.internal.solve.iterative.Lanczos;

/**
 * The inverse by {@link SparseLu}, of A or of its {@link AugmentedSystem}. It serves any pattern,
 * but is slow where there is much fill.
 *
 * <p>Its σ_min must stay the same to the last bit. The angles follow from it, and a checkpoint of
 * version 0.1.0 resumes only with the very same angles.
 */
public final class PivotedInverse implements Inverse {
  /** The augmented system is well conditioned as long as its γ is not far above σ_min. */
  private static final double FIRST_WEIGHT = 0x1p-14;

  private final CompressedRows a;

  /** One of these two is null. */
  private final SparseLu lu;

  private final AugmentedSystem augmented;
  private final double smallest;

  private PivotedInverse(CompressedRows a, double weight, DoubleConsumer progress) {
    this.a = a;
    boolean tall = a.rows() > a.columns();
    lu = a.rows() == a.columns() ? new SparseLu(a.matrix, progress) : null;
    augmented =
        lu != null
            ? null
            : new AugmentedSystem(a.matrix, tall ? weight : 0, tall ? 0 : weight, progress);
    smallest = smallestBetween(UnaryOperator.identity(), UnaryOperator.identity());
    Singularity.requireBelow(
        lu != null ? Singularity.CONDITION : Singularity.TWO_SIDED_CONDITION, a, smallest);
  }

  public static PivotedInverse of(CompressedRows a, DoubleConsumer progress) {
    double weight = FIRST_WEIGHT;
    while (true) {
      PivotedInverse trial = new PivotedInverse(a, weight, progress);
      if (trial.lu != null || trial.smallest > weight / 16) {
        return trial;
      }
      weight = trial.smallest;
    }
  }

  @Override
  public String method() {
    return "lu";
  }

  @Override
  public Approximation solve(ComplexVector b, double wanted) {
    return lu != null
        ? Refinement.solve(a.matrix, b, lu::solve, UnaryOperator.identity())
        : augmented.solve(b);
  }

  @Override
  public double smallest() {
    return smallest;
  }

  @Override
  public OptionalDouble smallest(ComplexVector byRow, ComplexVector byColumn) {
    return OptionalDouble.of(smallestBetween(byRow::timesEach, byColumn::timesEach));
  }

  @Override
  public double largest() {
    return Lanczos.norm(a);
  }

  private double smallestBetween(
      UnaryOperator<ComplexVector> byRow, UnaryOperator<ComplexVector> byColumn) {
    if (lu != null) {
      UnaryOperator<ComplexVector> gram =
          x ->
              byColumn.apply(
                  lu.solve(byRow.apply(byRow.apply(lu.solveAdjoint(byColumn.apply(x))))));
      return 1 / Math.sqrt(largestEigenvalue(gram));
    }
    UnaryOperator<ComplexVector> side = a.rows() < a.columns() ? byRow : byColumn;
    UnaryOperator<ComplexVector> gram = x -> side.apply(augmented.solveGram(side.apply(x)));
    // Rounding can give a null vector's huge eigenvalue either sign, so apply the operator twice.
    return Math.pow(largestEigenvalue(x -> gram.apply(gram.apply(x))), -0.25);
  }

  private double largestEigenvalue(UnaryOperator<ComplexVector> operator) {
    int size = Math.min(a.rows(), a.columns());
    return Lanczos.largestEigenvalue(
        size, false, x -> Vectors.pack(operator.apply(Vectors.unpack(x, size))));
  }
}
