package org.qsvt4j.solver.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.qsvt4j.circuits.SolverCircuit;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulation;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.estimation.internal.curves.PhaseFacts;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.solver.Scale;
import org.qsvt4j.solver.internal.SolverChoices;
import org.qsvt4j.solver.internal.system.EncodedSystem;

/** Emulates a design's circuit, and finds the factor that turns its amplitudes into x. */
public final class PlanRunner {
  /** The emulation of the whole circuit, and what it gives. */
  public record Run(Emulation emulation, ComplexVector x, List<String> warnings) {}

  /** What the circuit gives without amplification. */
  private record Plain(double probability, Design.Outcome outcome) {}

  private final EncodedSystem system;
  private final Design design;
  private final SolverCircuit circuit;
  private final SolverChoices settings;
  private volatile Plain plain;

  public PlanRunner(
      EncodedSystem system, Design design, SolverCircuit circuit, SolverChoices settings) {
    this.system = system;
    this.design = design;
    this.circuit = circuit;
    this.settings = settings;
  }

  public Run run() {
    WorkLimit.require(circuit, system, settings, settings.emulator.backend());
    int solutionQubits = circuit.solutionQubits();
    int kept = circuit.rounds() == 0 ? circuit.oracle().systemQubits() : solutionQubits;
    Emulation whole = settings.emulator.postselect(circuit.circuit(), kept);
    if (circuit.rounds() == 0) {
      plain = read(whole);
    } else if (whole.plainProbability().isPresent()
        && design.scale().source() == Scale.Source.CIRCUIT) {
      plain = new Plain(whole.plainProbability().getAsDouble(), design.outcome(whole.amplitudes()));
    }
    int columns = (int) system.scaled().problem().operator().columns();
    ComplexVector y = whole.amplitudes().resized(columns).times(emulatedScale().factor());
    return new Run(
        whole.narrowedTo(solutionQubits), system.scaled().unscaled(y), warnings(whole.backend()));
  }

  private List<String> warnings(Backend backend) {
    List<String> warnings = new ArrayList<>(plain.outcome().warnings());
    PhaseSequence phases = circuit.phases();
    if (backend == Backend.SPECTRAL
        && !PhaseFacts.curves(phases).isEmpty()
        && phases.roundingError() > system.error() / 4) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the spectral backend multiplies out the curve of the angles; rounding each of them to"
                  + " a double would add about %.0e to the error",
              phases.roundingError()));
    }
    return warnings;
  }

  /** Emulates only if nothing else gives the factor, and if the limit on work allows it. */
  public Scale scale() {
    Scale known = design.scale();
    if (circuit.rounds() == 0 && known.source() != Scale.Source.NORM) {
      return known;
    }
    boolean tooLong = !WorkLimit.allows(circuit, system, settings, Backend.AUTO);
    if (tooLong && circuit.rounds() == 0) {
      return known;
    }
    if (tooLong && system.classicalSolution().isEmpty()) {
      return new Scale(known.factor(), Scale.Source.UNKNOWN);
    }
    return emulatedScale();
  }

  public List<String> scaleWarnings() {
    return scale().source() == Scale.Source.EMULATION ? plain.outcome().warnings() : List.of();
  }

  /** Amplification hides the norm of x, so its gain comes from a run of the plain circuit. */
  private Scale emulatedScale() {
    if (plain == null) {
      SolverCircuit once = circuit.withRounds(0);
      WorkLimit.require(once, system, settings, Backend.AUTO);
      plain =
          read(
              Emulator.of(Backend.AUTO)
                  .withThreads(settings.emulator.threads())
                  .postselect(once.circuit(), once.oracle().systemQubits()));
    }
    double gain = circuit.rounds() == 0 ? 1 : circuit.gain(plain.probability());
    return new Scale(plain.outcome().factor().times(1 / gain), Scale.Source.EMULATION);
  }

  private Plain read(Emulation emulation) {
    return new Plain(
        emulation.narrowedTo(circuit.solutionQubits()).probability(),
        design.outcome(emulation.amplitudes()));
  }
}
