package org.qsvt4j.examples.internal.paper;

import java.util.stream.IntStream;
import org.qsvt4j.estimation.AngleMethod;
import org.qsvt4j.estimation.AngleSettings;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.examples.Example;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.solver.Solution;
import org.qsvt4j.solver.Solver;

/** The two ways to solve that every error plot compares. */
final class Methods {
  /** The error that the paper's settings ask for. It does not change their angles. */
  private static final double PAPER_ERROR = 1e-3;

  private static final AngleSettings PAPER = AngleSettings.defaults().withMethod(AngleMethod.PAPER);

  private Methods() {}

  /** Solves with the paper's estimated angles for κ₀, and with the paper's oracle. */
  static Solution paper(Example example, double kappa) {
    return Solver.defaults()
        .withAngles(PAPER)
        .withOracle(example.oracle().orElseThrow())
        .withError(PAPER_ERROR)
        .withKappa(kappa)
        .solve(example.problem());
  }

  static Angles paperAngles(double kappa) {
    return PAPER.angles(kappa, PAPER_ERROR);
  }

  /** Solves with every default. */
  static Solution ours(Example example) {
    return Solver.defaults().solve(example.problem());
  }

  static Angles ourAngles(double kappa) {
    return Angles.forInversion(kappa, 1e-6);
  }

  static double largestEntry(ComplexVector vector) {
    return IntStream.range(0, vector.size())
        .mapToDouble(i -> vector.get(i).abs())
        .max()
        .orElseThrow();
  }

  static ComplexVector error(Solution solution) {
    return solution.x().minus(solution.plan().classicalSolution());
  }
}
