package org.qsvt4j.cli.summary;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import org.qsvt4j.circuits.faulttolerant.CostPart;
import org.qsvt4j.circuits.faulttolerant.ErrorBudget;
import org.qsvt4j.circuits.faulttolerant.FaultTolerantCosts;
import org.qsvt4j.circuits.faulttolerant.SurfaceCode;
import org.qsvt4j.circuits.faulttolerant.SurfaceCodeEstimate;
import org.qsvt4j.circuits.faulttolerant.internal.RotationPrecision;
import org.qsvt4j.export.Manifest;
import org.qsvt4j.export.QasmTarget;
import org.qsvt4j.solver.Plan;

/** What {@code resources} and {@code export} report of the fault-tolerant target. */
public final class FaultTolerantSummary {
  private static final double HOURS_PER_YEAR = 8766;

  private final Plan plan;
  private final FaultTolerantCosts costs;
  private final Summary summary = new Summary();

  private FaultTolerantSummary(Plan plan, FaultTolerantCosts costs) {
    this.plan = plan;
    this.costs = costs;
  }

  public static Summary of(
      Plan plan, Manifest.Part part, FaultTolerantCosts costs, SurfaceCode machine) {
    FaultTolerantSummary report = new FaultTolerantSummary(plan, costs);
    boolean whole = part == Manifest.Part.CIRCUIT;
    double probability = whole ? plan.predictedProbability() : Double.NaN;
    report.addGates(whole ? costs.oracleCalls() : BigInteger.ONE);
    report.addBudget();
    if (whole) {
      report.addSuccess(probability);
    }
    report.summary.put("successProbability", probability);
    report.addMachine(machine, probability);
    return report.summary;
  }

  private void addGates(BigInteger calls) {
    Summary parts = new Summary();
    Arrays.stream(CostPart.values())
        .forEach(part -> parts.put(part.toString(), costs.tEquivalent(part)));
    CostSummary.oracle(summary, plan, QasmTarget.FAULT_TOLERANT, costs.qubits(), calls)
        .put("gates", costs.gates())
        .put("toffolis", costs.toffolis())
        .put("rotations", costs.rotations())
        .put("tPerRotation", costs.tPerRotation())
        .put("tCount", costs.tCount())
        .put("tEquivalent", costs.tEquivalent())
        .put("tEquivalentByPart", parts)
        .line("Toffolis", "%,d", costs.toffolis())
        .line(
            "T count",
            "%,d, with %d for each of %,d synthesised rotations",
            costs.tCount(),
            costs.tPerRotation(),
            costs.rotations())
        .line("T-equivalents", "%,d, with 4 for each Toffoli", costs.tEquivalent());
    if (costs.tEquivalent().signum() > 0) {
      summary.line("Spent on", "%s", shares());
    }
  }

  private String shares() {
    double total = costs.tEquivalent().doubleValue();
    return Arrays.stream(CostPart.values())
        .filter(part -> costs.tEquivalent(part).doubleValue() >= 0.005 * total)
        .sorted(Comparator.<CostPart, BigInteger>comparing(costs::tEquivalent).reversed())
        .map(
            part ->
                Math.round(100 * costs.tEquivalent(part).doubleValue() / total)
                    + "% "
                    + part.description())
        .collect(Collectors.joining(", "));
  }

  private void addBudget() {
    ErrorBudget budget = costs.budget();
    double each = new RotationPrecision(budget).rotationError(costs.rotations().doubleValue());
    summary
        .put("precisionBits", costs.precisionBits())
        .put(
            "errorBudget",
            new Summary()
                .put("total", budget.error())
                .put("polynomial", budget.polynomial())
                .put("rounding", budget.rounding())
                .put("synthesis", budget.synthesis())
                .put("roundingBound", costs.roundingError())
                .put("errorPerRotation", each))
        .line(
            "Error budget",
            "%.3g = %.3g for the polynomial + %.3g for rounding + %.3g for synthesis",
            budget.error(),
            budget.polynomial(),
            budget.rounding(),
            budget.synthesis())
        .line(
            "Precision",
            "%s; each rotation is synthesised to %.2g",
            costs.roundingError() == 0
                ? "no angle is rounded"
                : String.format(
                    Locale.ROOT,
                    "angles of %d bits move x by at most %.2g",
                    costs.precisionBits(),
                    costs.roundingError()),
            each);
  }

  private void addSuccess(double probability) {
    double perSuccess = costs.tEquivalent().doubleValue() / probability;
    AlgorithmSummary.addTo(summary, plan, probability)
        .put("amplificationRounds", plan.circuit().rounds())
        .put("shotsPerSuccess", 1 / probability)
        .put("tEquivalentPerSuccess", perSuccess);
    if (plan.hasClassicalSide()) {
      summary.line(
          "Success",
          "probability %.4g, so one success takes %s T-equivalents",
          probability,
          AlgorithmSummary.count(perSuccess));
    } else {
      CostSummary.addLeastProbability(summary, plan);
    }
  }

  private void addMachine(SurfaceCode machine, double probability) {
    SurfaceCodeEstimate estimate = machine.estimate(costs);
    double perSuccess = estimate.hours() / probability;
    summary
        .put(
            "physical",
            new Summary()
                .put("qubits", estimate.qubits())
                .put("hours", estimate.hours())
                .put("codeDistance", estimate.codeDistance())
                .put("failureProbability", estimate.failureProbability())
                .put("hoursPerSuccess", perSuccess)
                .put("factoryQubits", estimate.factoryQubits())
                .put("factoryDistances", estimate.factoryDistances())
                .put("errorRate", machine.errorRate())
                .put("cycleMicroseconds", machine.cycleMicroseconds())
                .put("model", "Gidney and Fowler, arXiv:1812.01238"))
        .line(
            "Machine",
            "%,d physical qubits at code distance %d; %,d of them make magic states",
            estimate.qubits(),
            estimate.codeDistance(),
            estimate.factoryQubits())
        .line(
            "Time",
            "%s a run, with a logical error in %.2g of the runs%s",
            duration(estimate.hours()),
            estimate.failureProbability(),
            Double.isFinite(perSuccess) ? "; " + duration(perSuccess) + " for one success" : "")
        .line(
            "Model",
            "the surface code of Gidney and Fowler (arXiv:1812.01238), at an error rate of %.3g and a cycle of %.3g us",
            machine.errorRate(),
            machine.cycleMicroseconds());
  }

  private static String duration(double hours) {
    String text =
        String.format(
            Locale.ROOT, hours >= 100 && hours < 1e9 ? "%,.0f hours" : "%.3g hours", hours);
    if (hours < 0.02) {
      return text + String.format(Locale.ROOT, " (%.3g s)", 3600 * hours);
    }
    return hours < HOURS_PER_YEAR
        ? text
        : text + String.format(Locale.ROOT, " (%.3g years)", hours / HOURS_PER_YEAR);
  }
}
