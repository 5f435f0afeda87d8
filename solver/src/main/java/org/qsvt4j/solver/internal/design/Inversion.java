package org.qsvt4j.solver.internal.design;

import java.util.List;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.circuits.SolverCircuit;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.solver.Algorithm;
import org.qsvt4j.solver.NormEstimate;
import org.qsvt4j.solver.Scale;
import org.qsvt4j.solver.internal.SolverChoices;
import org.qsvt4j.solver.internal.Stopwatch;
import org.qsvt4j.solver.internal.system.EncodedSystem;

/**
 * Prepares b, and applies P(s) ≈ η/(κs) to the singular values of B = A/α. A success leaves the
 * amplitudes −i·(η/κ)·B⁻¹b/‖b‖ (Gilyén, Su, Low and Wiebe, arXiv:1806.01838).
 */
public final class Inversion implements Design {
  public static final Designer DESIGNER = Inversion::new;

  private final EncodedSystem system;
  private final SolverCircuit circuit;
  private final double magnitude;
  private final double anglesSeconds;
  private final List<String> warnings;

  private Inversion(EncodedSystem system, SolverChoices settings) {
    this.system = system;
    Stopwatch watch = new Stopwatch();
    Angles angles = system.withHint(() -> settings.angles.angles(system.kappa(), system.error()));
    anglesSeconds = watch.lap();
    circuit = new QsvtCircuit(system.oracle(), system.preparation(), angles, 0).general();
    magnitude = system.unit() * angles.kappa() / angles.eta();
    EncodedSystem.requireRange(magnitude);
    warnings =
        settings.algorithm == Algorithm.INVERSION && settings.norm != NormEstimate.Source.CLASSICAL
            ? List.of("inversion needs no estimate of the norm of x, so that choice has no effect")
            : List.of();
  }

  @Override
  public Algorithm algorithm() {
    return Algorithm.INVERSION;
  }

  @Override
  public SolverCircuit circuit() {
    return circuit;
  }

  @Override
  public String encodingName() {
    return system.chosen().name();
  }

  @Override
  public double predictedProbability() {
    return system
        .classicalSolution()
        .map(y -> Math.min(1, Math.pow(y.norm() / magnitude, 2)))
        .orElse(Double.NaN);
  }

  @Override
  public double leastProbability() {
    return Math.pow((1 - system.error()) * system.unit() / magnitude, 2);
  }

  @Override
  public Scale scale() {
    return new Scale(
        circuit.transform().phase().conjugate().times(magnitude), Scale.Source.CIRCUIT);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public double anglesSeconds() {
    return anglesSeconds;
  }
}
