package org.qsvt4j.solver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.circuits.SolverCircuit;
import org.qsvt4j.emulator.internal.ForeignCheckpointException;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SingularMatrixException;
import org.qsvt4j.linalg.internal.solve.TooCostlyException;

/**
 * The circuit for one problem, and all that is known before it runs. A number that only the
 * classical side can give is NaN in a plan {@linkplain #hasClassicalSide without one}.
 */
public final class Plan {
  private final Solver settings;
  private final EncodedSystem system;
  private final Design design;
  private final SolverCircuit circuit;
  private final PlanRunner runner;
  private final Timings timings;

  Plan(Problem problem, Solver settings) {
    this.settings = settings;
    Stopwatch watch = new Stopwatch();
    ScaledSystem scaled = ScaledSystem.of(problem, settings);
    Optional<String> obstacle = settings.algorithm.designer.obstacle(scaled);
    if (obstacle.isPresent()) {
      throw scaled.isSingular()
          ? new SingularMatrixException(obstacle.get())
          : new IllegalArgumentException(obstacle.get());
    }
    system = new EncodedSystem(scaled, settings);
    double check = watch.lap() - system.encodeSeconds();
    design = settings.algorithm.designer.design(system, settings);
    circuit = design.circuit().withRounds(settings.roundsFor(design.predictedProbability()));
    runner = new PlanRunner(system, design, circuit, settings);
    double encode = system.encodeSeconds() + watch.lap() - design.anglesSeconds();
    timings = new Timings(design.anglesSeconds(), encode, 0, check);
  }

  /** Returns the system as given. */
  public Problem problem() {
    return system.scaled().given();
  }

  /** Returns the bound on ‖x − x*‖₂/‖x*‖₂ that was asked for. */
  public double error() {
    return settings.error;
  }

  /** Returns whether A was solved classically too; see {@link Solver#withoutClassicalSide}. */
  public boolean hasClassicalSide() {
    return system.classicalSolution().isPresent();
  }

  /** Returns σ_max/σ_min of A, after any preconditioning. It is infinite if A is singular. */
  public double conditionNumber() {
    return system.scaled().isSingular()
        ? Double.POSITIVE_INFINITY
        : largestSingularValue() / smallestSingularValue();
  }

  /** Returns σ_max of A, after any preconditioning. */
  public double largestSingularValue() {
    return system.scaled().classical().map(ClassicalSide::largestSingularValue).orElse(Double.NaN);
  }

  /** Returns σ_min of A, after any preconditioning. It is 0 if A is singular. */
  public double smallestSingularValue() {
    return system.scaled().classical().map(ClassicalSide::smallestSingularValue).orElse(Double.NaN);
  }

  /**
   * Returns x* = A⁺b, found classically. It serves the check, and never the emulated result.
   *
   * @throws IllegalStateException if this plan has no classical side
   */
  public ComplexVector classicalSolution() {
    return system
        .classicalSolution()
        .map(system.scaled()::unscaled)
        .orElseThrow(() -> new IllegalStateException("this plan has no classical side"));
  }

  /** Returns the algorithm of the circuit, which is never {@code AUTO}. */
  public Algorithm algorithm() {
    return design.algorithm();
  }

  /** Returns the name of the encoding that was chosen, or "custom" for a given oracle. */
  public String encodingName() {
    return design.encodingName();
  }

  /** Returns the circuit, of any algorithm. */
  public SolverCircuit circuit() {
    return circuit;
  }

  /**
   * Returns the circuit of an inversion.
   *
   * @throws IllegalStateException for another algorithm; {@link #circuit} serves all
   */
  public QsvtCircuit qsvt() {
    if (!(circuit.phases() instanceof Angles angles)) {
      throw new IllegalStateException("this plan is for " + algorithm() + "; use circuit()");
    }
    return new QsvtCircuit(circuit.oracle(), circuit.preparation(), angles, circuit.rounds());
  }

  /** Returns the oracle of A. A {@link #circuit} may call one that also holds b. */
  public BlockEncoding oracle() {
    return system.oracle();
  }

  /** Returns the bound on 1/σ_min of the block of {@link #oracle}. */
  public double kappa() {
    return system.kappa();
  }

  /** Returns the angles of {@link #qsvt}. */
  public Angles angles() {
    return qsvt().angles();
  }

  /** Returns the estimate of ‖x‖ that shaped the circuit, if its algorithm takes one. */
  public Optional<NormEstimate> norm() {
    return design.norm();
  }

  /** Returns the success probability that the classical solution implies. */
  public double predictedProbability() {
    double plain = design.predictedProbability();
    return plain * Math.pow(circuit.gain(plain), 2);
  }

  /**
   * Returns how many times fewer gates one success would take with another algorithm, or nothing if
   * that one cannot serve.
   */
  public OptionalDouble savingBy(Algorithm other) {
    return CheapestDesign.attempt(other, system, settings.withAlgorithm(other)).stream()
        .mapToDouble(
            rival ->
                CheapestDesign.costPerSuccess(design, system, settings)
                    / CheapestDesign.costPerSuccess(rival, system, settings))
        .findAny();
  }

  /** Returns the factor of {@link #sourcedScale}. */
  public Complex scale() {
    return sourcedScale().factor();
  }

  /**
   * Returns the factor from the post-selected amplitudes to x, and what it rests on. Amplification
   * hides the norm of x, and an estimate of it may be off. For those circuits this emulates the
   * plain one, within the limit on work.
   */
  public Scale sourcedScale() {
    return runner.scale();
  }

  /** Returns the factors in xᵢ = scale · amplitudeᵢ · columnScaleᵢ, if A was preconditioned. */
  public Optional<ComplexVector> columnScale() {
    return system.scaled().columnScale();
  }

  /** Returns what the user should know before trusting the result. */
  public List<String> warnings() {
    return Stream.concat(system.warnings().stream(), design.warnings().stream()).toList();
  }

  /**
   * Emulates the circuit, and compares the result with classical inversion.
   *
   * @throws IllegalArgumentException if that would take hours; see {@link Solver#withoutWorkLimit}
   */
  public Solution run() {
    try {
      return emulate();
    } catch (ForeignCheckpointException refusal) {
      return asFirstReleased().orElseThrow(() -> refusal).emulate();
    }
  }

  /** A checkpoint of version 0.1.0 needs that version's angles, which follow κ to its last bit. */
  private Optional<Plan> asFirstReleased() {
    if (settings.givenKappa().isPresent()
        || system.scaled().classical().filter(ClassicalSide::differsFromPivoted).isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(new Plan(problem(), settings.withPivotedLu()));
    } catch (TooCostlyException e) {
      return Optional.empty();
    }
  }

  private Solution emulate() {
    Stopwatch watch = new Stopwatch();
    PlanRunner.Run run = runner.run();
    double emulate = watch.lap();
    conditionNumber(); // Every report gives it, so its time belongs to the check.
    return new Solution(
        this,
        run,
        design.residualAllowance() * error(),
        new Timings(timings.angles(), timings.encode(), emulate, timings.check() + watch.lap()));
  }

  /** Compares the oracle's block with A/α, after any preconditioning, and then runs. */
  public Validation validate() {
    OracleCheck check =
        system
            .chosen()
            .check()
            .orElseGet(() -> OracleCheck.of(system.scaled().problem().matrix(), oracle()));
    boolean skip =
        !check.passed()
            && !WorkLimit.allows(circuit, system, settings, settings.emulator.backend());
    return new Validation(this, check, skip ? Optional.empty() : Optional.of(run()));
  }
}
