package org.qsvt4j.linalg.internal.solve.direct;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.internal.solve.Approximation;
import org.qsvt4j.linalg.internal.solve.CompressedRows;
import org.qsvt4j.linalg.internal.solve.Inverse;
import org.qsvt4j.linalg.internal.solve.Refinement;
import org.qsvt4j.linalg.internal.solve.Singularity;
import org.qsvt4j.linalg.internal.solve.Vectors;
import org.qsvt4j.linalg.internal.solve.iterative.Lanczos;

/** The inverse of a square matrix by {@link MultifrontalLu}. */
public final class FrontalInverse implements Inverse {
  /** Up to this many entries a row, the factors are quicker to apply as sparse matrices. */
  private static final int NARROW = 40;

  private final CompressedRows a;
  private final Supplier<Substitution> solvers;
  private final double smallest;

  public FrontalInverse(CompressedRows a, List<Front> fronts) {
    this.a = a;
    solvers = solvers(fronts, a.rows(), a.isReal());
    smallest = smallestBetween(UnaryOperator.identity(), UnaryOperator.identity());
    Singularity.requireBelow(Singularity.CONDITION, a, smallest);
  }

  @Override
  public String method() {
    return "lu";
  }

  @Override
  public Approximation solve(ComplexVector b, double wanted) {
    Substitution solver = solvers.get();
    return Refinement.solve(
        a.matrix, b, r -> Vectors.apply(solver::solve, a.isReal(), r), UnaryOperator.identity());
  }

  @Override
  public double smallest() {
    return smallest;
  }

  @Override
  public OptionalDouble smallest(ComplexVector byRow, ComplexVector byColumn) {
    return OptionalDouble.of(smallestBetween(x -> weigh(x, byRow), x -> weigh(x, byColumn)));
  }

  @Override
  public double largest() {
    return Lanczos.norm(a);
  }

  private static Supplier<Substitution> solvers(List<Front> fronts, int size, boolean real) {
    double entries = 0;
    int width = 0;
    for (Front front : fronts) {
      entries += front.entries();
      width = Math.max(width, front.rows.length);
    }
    if (entries <= (double) NARROW * size) {
      FlatFactors flat = new FlatFactors(fronts, size, real);
      return () -> flat;
    }
    int widest = width;
    return () -> new FrontSolver(fronts, size, widest, real);
  }

  private double smallestBetween(UnaryOperator<double[]> byRow, UnaryOperator<double[]> byColumn) {
    Substitution solver = solvers.get();
    UnaryOperator<double[]> gram =
        x ->
            byColumn.apply(
                solver.solve(byRow.apply(byRow.apply(solver.solveAdjoint(byColumn.apply(x))))));
    return 1 / Math.sqrt(Lanczos.largestEigenvalue(a.rows(), a.isReal(), gram));
  }

  private static double[] weigh(double[] x, ComplexVector weights) {
    double[] weighed = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      weighed[i] = x[i] * weights.re(i % weights.size());
    }
    return weighed;
  }
}
