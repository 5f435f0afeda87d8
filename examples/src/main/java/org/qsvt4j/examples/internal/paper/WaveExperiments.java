package org.qsvt4j.examples.internal.paper;

import org.qsvt4j.examples.EmWave;
import org.qsvt4j.examples.Example;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.Factorization;
import org.qsvt4j.solver.Solution;
import org.qsvt4j.solver.Solver;

/** The electromagnetic wave in two layers. The paper's error is max|ΔE| / max|E|. */
public final class WaveExperiments {
  private static final int PAPER_NX = 8;
  private static final double PAPER_KAPPA = 4000;

  /** The paper's κ₀ at nx = 8. At other sizes they keep their ratio to the condition number. */
  private static final double[] KAPPAS = {800, 1500, 2000, 3000, 4000, 5000};

  private WaveExperiments() {}

  private static Example wave(int nx) {
    return Example.parse("em-wave:nx=" + nx);
  }

  /** Returns E for nx = 8 and κ₀ = 4000, and its error at each point. */
  public static Table field() {
    Example example = wave(PAPER_NX);
    EmWave grid = example.emWave().orElseThrow();
    Solution paper = Methods.paper(example, PAPER_KAPPA);
    ComplexVector classical = grid.electricField(paper.plan().classicalSolution());
    ComplexVector ours = Methods.ours(example).x();
    double peak = Methods.largestEntry(classical);
    Table table =
        new Table(
            "em-field",
            "x",
            "classical_re",
            "classical_im",
            "paper_re",
            "paper_im",
            "error_paper",
            "error_default");
    for (int j = 0; j < grid.points(); j++) {
      table.add(
          grid.electricPosition(j),
          classical.re(j),
          classical.im(j),
          paper.x().re(j),
          paper.x().im(j),
          paper.x().get(j).minus(classical.get(j)).abs() / peak,
          ours.get(j).minus(classical.get(j)).abs() / peak);
    }
    return table;
  }

  /**
   * Returns the error against κ₀ at each nx. Our default chooses its own κ, so it has one point.
   */
  public static Table errorAgainstKappa(int... sizes) {
    Table table =
        new Table(
            "em-error",
            "nx",
            "condition_number",
            "kappa",
            "error_paper",
            "kappa_default",
            "error_default");
    double paperCondition = conditionNumberAt(PAPER_NX);
    for (int nx : sizes) {
      Example example = wave(nx);
      Solution ours = Methods.ours(example);
      double condition = ours.plan().conditionNumber();
      for (double base : KAPPAS) {
        double kappa = Math.rint(base * condition / paperCondition);
        Solution paper = Methods.paper(example, kappa);

        table.add(
            nx,
            condition,
            kappa,
            electricError(example, paper),
            ours.plan().angles().kappa(),
            electricError(example, ours));
      }
    }
    return table;
  }

  private static double electricError(Example example, Solution solution) {
    EmWave grid = example.emWave().orElseThrow();
    return Methods.largestEntry(grid.electricField(Methods.error(solution)))
        / Methods.largestEntry(grid.electricField(solution.plan().classicalSolution()));
  }

  public static Table conditionNumber(int... sizes) {
    Table table = new Table("em-condition-number", "nx", "condition_number");
    for (int nx : sizes) {
      table.add(nx, conditionNumberAt(nx));
    }
    return table;
  }

  private static double conditionNumberAt(int nx) {
    return Factorization.of(EmWave.of(nx).problem().matrix()).conditionNumber();
  }

  /**
   * Returns ‖x − x_exact‖₂/‖x_exact‖₂ of the emulated E and B against the continuous problem's, for
   * nx = from … to, and the order that each step shows.
   */
  public static Table convergence(int from, int to) {
    return convergence(from, to, 1, 4);
  }

  static Table convergence(int from, int to, double eps0, double eps1) {
    double omega = 28.8;
    Table table = new Table("em-convergence", "nx", "step", "error", "order");
    double lastStep = Double.NaN;
    double lastError = Double.NaN;
    for (int nx = from; nx <= to; nx++) {
      EmWave grid = EmWave.twoLayers(nx, omega, eps0, eps1);
      double step = grid.electricPosition(1);
      double error =
          Solver.defaults()
              .solve(grid.problem())
              .x()
              .relativeDistance(new TwoLayerSolution(omega, eps0, eps1).on(grid));
      table.add(nx, step, error, Math.log(lastError / error) / Math.log(lastStep / step));
      lastStep = step;
      lastError = error;
    }
    return table;
  }
}
