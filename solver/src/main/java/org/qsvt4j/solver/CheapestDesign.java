package org.qsvt4j.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.qsvt4j.circuits.SolverCircuit;

/** Designs the circuit of every algorithm that applies, and keeps the cheapest for one success. */
final class CheapestDesign implements Designer {
  @Override
  public Design design(EncodedSystem system, Solver settings) {
    List<Design> designs =
        Arrays.stream(Algorithm.values())
            .filter(algorithm -> algorithm != Algorithm.AUTO)
            .flatMap(algorithm -> attempt(algorithm, system, settings).stream())
            .toList();
    if (designs.size() <= 1) {
      // With no design, the default algorithm gives the reason.
      return designs.isEmpty() ? Inversion.DESIGNER.design(system, settings) : designs.get(0);
    }
    return Price.cheapest(designs, design -> costPerSuccess(design, system, settings));
  }

  /** Returns nothing if the algorithm cannot serve this system with these settings. */
  static Optional<Design> attempt(Algorithm algorithm, EncodedSystem system, Solver settings) {
    if (algorithm.designer.obstacle(system.scaled()).isPresent()) {
      return Optional.empty();
    }
    try {
      return Optional.of(algorithm.designer.design(system, settings));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Without a classical side, this prices the least probability that κ allows. */
  static double costPerSuccess(Design design, EncodedSystem system, Solver settings) {
    double plain = design.predictedProbability();
    if (Double.isNaN(plain)) {
      double norm = design.norm().map(NormEstimate::value).orElse(system.unit());
      plain = Math.min(1, Math.pow(norm / design.scale().factor().abs(), 2));
    }
    SolverCircuit circuit = design.circuit().withRounds(settings.roundsFor(plain));
    return settings.price().ofRun(circuit, design, system)
        / (plain * Math.pow(circuit.gain(plain), 2));
  }
}
