package org.qsvt4j.cli;

import java.math.BigInteger;
import org.qsvt4j.circuits.lowering.Resources;
import org.qsvt4j.export.Manifest;
import org.qsvt4j.export.QasmTarget;
import org.qsvt4j.solver.Plan;

/** What {@code resources} and {@code export} report. */
final class CostSummary {
  private CostSummary() {}

  static Summary of(Plan plan, QasmTarget target, Manifest.Part part, Resources costs) {
    if (part == Manifest.Part.ORACLE) {
      return gates(plan, target, costs, BigInteger.ONE, plan.error())
          .put("successProbability", null);
    }
    double probability = plan.predictedProbability();
    double shots = Resources.shots(plan.problem().matrix().columns(), plan.error(), probability);
    // The post-selected part has the norm √p, so this keeps its relative error within the bound.
    double distance = Math.max(Double.MIN_NORMAL, plan.error() * Math.sqrt(probability));
    Summary gates = gates(plan, target, costs, costs.oracleCalls(), distance);
    double cnots = costs.cnots().doubleValue() / probability;
    return AlgorithmSummary.addTo(gates, plan, probability)
        .put("cnotsPerSuccess", cnots)
        .put("amplificationRounds", plan.circuit().rounds())
        .put("successProbability", probability)
        .put("shotsPerSuccess", 1 / probability)
        .put("shots", shots)
        .line(
            "Success",
            "probability %.4g, so one shot in %.4g is accepted; %s CNOTs for one success",
            probability,
            1 / probability,
            AlgorithmSummary.count(cnots))
        .line(
            "Shots",
            (shots < 1e9 ? "%,.0f" : "%.3g")
                + " for |x| to a relative error of %.3g; they grow as 1/error^2",
            shots,
            plan.error());
  }

  private static Summary gates(
      Plan plan, QasmTarget target, Resources costs, BigInteger calls, double distance) {
    Summary summary =
        new Summary()
            .put("target", target)
            .put("encoding", plan.encodingName())
            .put("alpha", plan.oracle().alpha())
            .put("kappa", plan.kappa())
            .put("degree", plan.circuit().phases().degree())
            .put("qubits", costs.qubits())
            .put("oracleCalls", calls)
            .put("gates", costs.gates())
            .put("twoQubitGates", costs.twoQubitGates())
            .put("widerGates", costs.widerGates())
            .put("cnots", costs.cnots())
            .put("toffolis", costs.toffolis())
            .put("rotations", costs.rotations())
            .put("arbitraryRotations", costs.arbitraryRotations())
            .put("depth", costs.depth())
            .put("tCount", costs.tCount(distance))
            .put("synthesisError", distance)
            .line(
                "Oracle",
                "%s, alpha %.6g; calls: %,d",
                plan.encodingName(),
                plan.oracle().alpha(),
                calls)
            .line(
                "Angles", "kappa %.6g, degree %,d", plan.kappa(), plan.circuit().phases().degree())
            .line(
                "Qubits",
                "%d, of which %d hold the system",
                costs.qubits(),
                plan.oracle().systemQubits())
            .line(
                "Gates",
                "%,d in the %s target, with %,d rotations; depth %,d",
                costs.gates(),
                target,
                costs.rotations(),
                costs.depth());
    if (!target.isLowered()) {
      summary.line(
          "Controlled",
          "%,d on two qubits and %,d on more; %,d CNOTs in the flat targets",
          costs.twoQubitGates(),
          costs.widerGates(),
          costs.cnots());
    } else {
      summary.line(
          "Two-qubit",
          "%,d CNOTs, those of %,d Toffolis included",
          costs.twoQubitGates(),
          costs.toffolis());
    }
    return summary.line(
        "T count",
        "about %,d: 1 for each pi/4 rotation, and 3 log2(R/%.2g) for each of R = %,d arbitrary ones",
        costs.tCount(distance),
        distance,
        costs.arbitraryRotations());
  }
}
