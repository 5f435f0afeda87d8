package org.qsvt4j.solver.internal.design;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.qsvt4j.circuits.SolverCircuit;
import org.qsvt4j.circuits.faulttolerant.TooFewQubitsException;
import org.qsvt4j.solver.Algorithm;
import org.qsvt4j.solver.NormEstimate;
import org.qsvt4j.solver.internal.SolverChoices;
import org.qsvt4j.solver.internal.system.EncodedSystem;

/** Designs the circuit of every algorithm that applies, and keeps the cheapest for one success. */
public final class CheapestDesign implements Designer {
  private final Supplier<List<Designer>> designers;

  public CheapestDesign(Supplier<List<Designer>> designers) {
    this.designers = designers;
  }

  @Override
  public Design design(EncodedSystem system, SolverChoices settings) {
    List<Design> designs =
        designers.get().stream()
            .filter(designer -> designer != this)
            .flatMap(designer -> attempt(designer, system, settings).stream())
            .toList();
    if (designs.size() <= 1) {
      // With no design, the default algorithm gives the reason.
      return designs.isEmpty() ? Inversion.DESIGNER.design(system, settings) : designs.get(0);
    }
    return Price.cheapest(designs, design -> costPerSuccess(design, system, settings));
  }

  /** Returns nothing if the algorithm cannot serve this system with these settings. */
  private static Optional<Design> attempt(
      Designer designer, EncodedSystem system, SolverChoices settings) {
    if (designer.obstacle(system.scaled()).isPresent()) {
      return Optional.empty();
    }
    try {
      return Optional.of(designer.design(system, settings));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Without a classical side, this prices the least probability that κ allows. */
  private static double costPerSuccess(
      Design design, EncodedSystem system, SolverChoices settings) {
    double plain = design.predictedProbability();
    if (Double.isNaN(plain)) {
      double norm = design.norm().map(NormEstimate::value).orElse(system.unit());
      plain = Math.min(1, Math.pow(norm / design.scale().factor().abs(), 2));
    }
    SolverCircuit circuit = design.circuit().withRounds(settings.roundsFor(plain));
    return settings.price().ofRun(circuit, design, system)
        / (plain * Math.pow(circuit.gain(plain), 2));
  }

  /** Returns how many times less one success would cost by another algorithm, if that can serve. */
  public static OptionalDouble saving(
      Design design,
      Designer rival,
      EncodedSystem system,
      SolverChoices settings,
      Algorithm other) {
    try {
      return attempt(rival, system, settings.with(copy -> copy.algorithm = other)).stream()
          .mapToDouble(
              made ->
                  costPerSuccess(design, system, settings) / costPerSuccess(made, system, settings))
          .findAny();
    } catch (TooFewQubitsException e) {
      return OptionalDouble.empty();
    }
  }
}
