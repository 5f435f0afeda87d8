package org.qsvt4j.cli.internal.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.qsvt4j.cli.internal.plot.Picture;
import org.qsvt4j.examples.EmWave;
import org.qsvt4j.solver.Plan;
import org.qsvt4j.solver.Solution;

/** The page and the picture that show one solve. */
public final class SolveReport {
  private static final String COMPARISON =
      "Lines are classical inversion, and markers the emulated circuit.";

  private final Solution solution;
  private final Plan plan;
  private final Optional<EmWave> wave;
  private final Optional<GridMaps> maps;

  public SolveReport(Solution solution, Optional<EmWave> wave) {
    this(solution, wave, Optional.empty());
  }

  /** A shape lays x out on a grid, whatever the problem is. */
  public SolveReport(Solution solution, Optional<EmWave> wave, Optional<GridShape> shape) {
    this.solution = solution;
    this.plan = solution.plan();
    this.wave = wave.filter(unused -> shape.isEmpty());
    this.maps =
        shape
            .filter(grid -> grid.longAxes().length > 1)
            .map(grid -> new GridMaps(grid, solution.x(), Optional.of(plan.classicalSolution())));
  }

  /** Returns the solution alone. */
  public Picture picture() {
    if (maps.isPresent()) {
      return maps.get().picture();
    }
    return Picture.stacked(
        wave.map(
                grid ->
                    List.of(
                        SolutionCharts.electric(grid, solution),
                        SolutionCharts.magnetic(grid, solution)))
            .orElseGet(
                () ->
                    List.of(
                        SolutionCharts.entries(solution), SolutionCharts.entryError(solution))));
  }

  public void writePicture(Path file) throws IOException {
    picture().write(file, Optional.empty());
  }

  /** Writes the page, which ends with labelled lines about the run and about hardware. */
  public void writePage(
      Path file,
      String title,
      List<Map.Entry<String, String>> run,
      List<Map.Entry<String, String>> hardware)
      throws IOException {
    Page page =
        new Page(title, "Ax = b by the quantum singular value transformation, emulated by qsvt4j");
    if (!solution.passed()) {
      page.warning(
          String.format(
              Locale.ROOT,
              "The check failed: the relative error is %.2e, and the bound was %.2e.",
              solution.relativeError(),
              plan.error()));
    }
    plan.warnings().forEach(page::warning);
    wave.ifPresent(grid -> grid.warnings().forEach(page::warning));
    page.headline(
        List.of(
            Map.entry("Unknowns", Page.count(solution.x().size())),
            Map.entry("Condition number", Page.number(plan.conditionNumber())),
            Map.entry("Qubits", Page.count(plan.qsvt().qubits())),
            Map.entry("Oracle calls", Page.count(plan.qsvt().oracleCalls())),
            Map.entry("Success probability", Page.number(solution.successProbability())),
            Map.entry("Relative error", Page.number(solution.relativeError()))));
    page.heading("Solution");
    if (maps.isPresent()) {
      page.panels(maps.get().picture(), "Solution x", maps.get().caption());
    } else if (wave.isPresent()) {
      addFields(page, wave.get());
    } else {
      addEntries(page);
    }
    addAngles(page);
    addCircuit(page);
    page.heading("The run");
    page.table(run);
    page.heading("Costs on hardware, in one-qubit gates and CNOTs");
    page.table(hardware);
    page.write(file);
  }

  private void addFields(Page page, EmWave grid) {
    page.figure(
        SolutionCharts.electric(grid, solution),
        "Electric field",
        COMPARISON + SolutionCharts.markerNote(grid.points()) + " Grey marks where ε is not 1.");
    page.figure(
        SolutionCharts.magnetic(grid, solution),
        "Magnetic field",
        "The grid is staggered, so B lies half a step to the right of E. The source is at x = 1.");
    page.figure(
        SolutionCharts.medium(grid), "Medium", "The time factor is e^{+iωt}, so Im ε < 0 is loss.");
    page.figure(
        SolutionCharts.fieldError(grid, solution),
        "Error",
        "The distance from classical inversion on the same grid, as a share of the largest field.");
  }

  private void addEntries(Page page) {
    page.figure(
        SolutionCharts.entries(solution),
        "Solution x",
        COMPARISON + SolutionCharts.markerNote(solution.x().size()));
    page.figure(
        SolutionCharts.entryError(solution),
        "Error",
        "The distance of each entry from the classical solution x*, as a share of the largest.");
  }

  private void addAngles(Page page) {
    AngleCharts charts = new AngleCharts(plan);
    page.heading("Polynomial and angles");
    page.figure(
        charts.polynomial(),
        "Polynomial",
        "It has degree "
            + Page.count(plan.angles().degree())
            + ", and follows η/(κs) above 1/κ = "
            + Page.number(1 / plan.angles().kappa())
            + ". Blue marks the range of the matrix's singular values"
            + (plan.smallestSingularValue() == 0 ? " above that" : "")
            + (plan.columnScale().isPresent() ? ", after preconditioning." : "."));
    page.figure(
        charts.polynomialError(plan.error()),
        "Error of the polynomial",
        charts.isMeasured()
            ? "Samples over that range, from the product of all the rotations."
            : "Samples over that range, from the target's formula, because multiplying out this many"
                + " rotations would be slow. The error of the angles themselves is not in it.");
    page.figure(
        charts.angles(),
        "Angles",
        "An even sample of the "
            + Page.count(plan.angles().size())
            + " angles θ = φ − π/2, by the method “"
            + plan.angles().method()
            + "”.");
    page.figure(
        charts.middleAngles(), "The middle angles", "The sequence is symmetric about its middle.");
  }

  private void addCircuit(Page page) {
    page.heading("Circuit");
    page.drawing(
        CircuitDrawing.overview(plan.qsvt()),
        "The QSVT circuit",
        "Each wire is a register, with its qubits in brackets. U† and U alternate for "
            + Page.count(plan.angles().degree())
            + " calls, and Rz turns by 2θ_{j}. Where all other qubits read 0, the system holds x.");
    page.drawing(
        CircuitDrawing.oracle(plan.oracle()),
        "The oracle U",
        "A filled dot is a control on 1, and an open one on 0. A yellow box is a table: a rotation"
            + " whose angle the qubits with squares select, an addition, or a permutation.");
  }
}
