package org.qsvt4j.linalg.internal.solve;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.qsvt4j.linalg.ComplexVector;

/** The inverse of a square matrix by {@link MultifrontalLu}. */
final class FrontalInverse implements Inverse {
  private final CompressedRows a;
  private final List<Front> fronts;
  private final int widest;
  private final double smallest;

  FrontalInverse(CompressedRows a, List<Front> fronts) {
    this.a = a;
    this.fronts = fronts;
    int width = 0;
    for (Front front : fronts) {
      width = Math.max(width, front.rows.length);
    }
    widest = width;
    smallest = smallestBetween(UnaryOperator.identity(), UnaryOperator.identity());
    Singularity.requireBelow(Singularity.CONDITION, a, smallest);
  }

  @Override
  public String method() {
    return "lu";
  }

  @Override
  public Approximation solve(ComplexVector b, double wanted) {
    FrontSolver solver = solver();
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

  private FrontSolver solver() {
    return new FrontSolver(fronts, a.rows(), widest, a.isReal());
  }

  private double smallestBetween(UnaryOperator<double[]> byRow, UnaryOperator<double[]> byColumn) {
    FrontSolver solver = solver();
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
