package org.qsvt4j.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulation;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SingularMatrixException;

/** The circuit for one problem, and all that is known before it runs. */
public final class Plan {
  /** Covers the error of the estimate of σ_min. */
  private static final double KAPPA_MARGIN = 1.0001;

  private final Problem problem;
  private final Solver settings;
  private final Optional<Equilibration> scaling;

  /** The system that the circuit solves: the problem, after any preconditioning. */
  private final Problem encoded;

  private final ClassicalSide classical;
  private final ComplexVector encodedSolution;
  private final ComplexVector classicalSolution;
  private final ChosenOracle chosen;
  private final QsvtCircuit qsvt;
  private final List<String> warnings = new ArrayList<>();
  private final Timings timings;

  /** The emulated success probability without amplification, once it is known. */
  private volatile double plainProbability = Double.NaN;

  Plan(Problem problem, Solver settings) {
    this.problem = problem;
    this.settings = settings;
    requireSolvable();
    Stopwatch watch = new Stopwatch();
    scaling =
        settings.preconditioner == Preconditioner.NONE
            ? Optional.empty()
            : Optional.of(new Equilibration(problem.matrix()));
    encoded =
        scaling
            .map(by -> Problem.of(by.matrix(), problem.rightHandSide().timesEach(by.rowScale())))
            .orElse(problem);
    OptionalDouble given =
        settings.kappa.isPresent() ? settings.kappa : settings.angles.fixedKappa();
    classical = ClassicalSide.of(encoded, given.isPresent(), scaling.isPresent());
    Optional<String> hint =
        scaling.isEmpty() && settings.oracle.isEmpty()
            ? classical.equilibrationHint()
            : Optional.empty();
    hint.ifPresent(warnings::add);
    double check = watch.lap();
    chosen = chooseOracle(given);
    double encode = watch.lap();
    Angles angles = chooseAngles(given, hint);
    double anglesSeconds = watch.lap();
    encodedSolution = classical.solve(chosen.oracle().alpha() / angles.kappa(), warnings::add);
    classicalSolution = unscaled(encodedSolution);
    check += watch.lap();
    QsvtCircuit plain = QsvtCircuit.of(chosen.oracle(), encoded.rightHandSide(), angles);
    requireRange(plain);
    qsvt =
        plain.withRounds(
            settings.rounds.orElseGet(() -> bestRounds(predictedPlainProbability(plain))));
    timings = new Timings(anglesSeconds, encode + watch.lap(), 0, check);
  }

  private void requireSolvable() {
    if (problem.matrix().nonZeros() == 0) {
      throw new SingularMatrixException("the matrix is singular: it is all zeros");
    }
    if (problem.rightHandSide().norm() == 0) {
      throw new IllegalArgumentException(
          "b is zero, so x = 0; there is no circuit, as no quantum state stands for a zero vector");
    }
    if (settings.oracle.isPresent() && settings.preconditioner != Preconditioner.NONE) {
      throw new IllegalArgumentException(
          "a given oracle encodes A as it is, so it cannot be preconditioned; leave one of them out");
    }
  }

  private ChosenOracle chooseOracle(OptionalDouble given) {
    DoubleUnaryOperator calls =
        alpha -> given.orElse(neededKappa(alpha)) * Math.log(2 / settings.error);
    ChosenOracle oracle =
        settings
            .oracle
            .map(source -> source.apply(encoded.matrix()))
            .orElseGet(
                () -> ChosenOracle.builtIn(settings.encoding.choose(encoded.matrix(), calls)));
    oracle
        .check()
        .filter(check -> !check.passed())
        .ifPresent(check -> warnings.add("x will be wrong: " + check.description()));
    return settings.lowered ? oracle.lowered() : oracle;
  }

  private double neededKappa(double alpha) {
    return alpha / classical.smallestSingularValue();
  }

  private Angles chooseAngles(OptionalDouble given, Optional<String> hint) {
    double needed = neededKappa(chosen.oracle().alpha());
    double kappa = given.orElse(Math.max(1, needed) * KAPPA_MARGIN);
    if (!classical.singular() && kappa * (1 + 1e-9) < needed) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "kappa = %s is below alpha/sigma_min = %.6g, so the smallest singular values are not inverted accurately",
              kappa,
              needed));
    }
    try {
      return settings.angles.angles(kappa, polynomialError());
    } catch (IllegalArgumentException e) {
      throw hint.map(advice -> new IllegalArgumentException(e.getMessage() + "; " + advice, e))
          .orElse(e);
    }
  }

  /** Tightens the error by as much as the column scaling can magnify it, whatever b is. */
  private double polynomialError() {
    double spread = scaling.map(Equilibration::columnSpread).orElse(1.0);
    if (settings.error / spread >= Solver.FINEST_ERROR) {
      return settings.error / spread;
    }
    warnings.add(
        String.format(
            Locale.ROOT,
            "the column scaling spans a factor of %.2g, more than any polynomial can make up for, so x may miss the bound",
            spread));
    return Solver.FINEST_ERROR;
  }

  private void requireRange(QsvtCircuit plain) {
    for (double size : new double[] {classicalSolution.norm(), plainScale(plain)}) {
      if (!(size >= Double.MIN_NORMAL && Double.isFinite(size))) {
        throw new IllegalArgumentException(
            "x is too " + (size < 1 ? "small" : "large") + " for double precision; rescale A or b");
      }
    }
  }

  private ComplexVector unscaled(ComplexVector y) {
    return columnScale().map(y::timesEach).orElse(y);
  }

  private static long bestRounds(double probability) {
    return (long) (Math.PI / (4 * Math.asin(Math.sqrt(probability))));
  }

  private double predictedPlainProbability(QsvtCircuit circuit) {
    return Math.min(1, Math.pow(encodedSolution.norm() / plainScale(circuit), 2));
  }

  private double plainScale(QsvtCircuit circuit) {
    return encoded.rightHandSide().norm()
        / circuit.oracle().alpha()
        * circuit.angles().kappa()
        / circuit.angles().eta();
  }

  /** Returns the system as given. */
  public Problem problem() {
    return problem;
  }

  /** Returns the bound on ‖x − x*‖₂/‖x*‖₂ that was asked for. */
  public double error() {
    return settings.error;
  }

  /** Returns σ_max/σ_min of A, after any preconditioning. It is infinite if A is singular. */
  public double conditionNumber() {
    return classical.singular()
        ? Double.POSITIVE_INFINITY
        : largestSingularValue() / smallestSingularValue();
  }

  /** Returns σ_max of A, after any preconditioning. */
  public double largestSingularValue() {
    return classical.largestSingularValue();
  }

  /** Returns σ_min of A, after any preconditioning. It is 0 if A is singular. */
  public double smallestSingularValue() {
    return classical.smallestSingularValue();
  }

  /** Returns x* = A⁺b, found classically. It serves the check, and never the emulated result. */
  public ComplexVector classicalSolution() {
    return classicalSolution;
  }

  /** Returns the name of the encoding that was chosen, or "custom" for a given oracle. */
  public String encodingName() {
    return chosen.name();
  }

  public QsvtCircuit qsvt() {
    return qsvt;
  }

  public BlockEncoding oracle() {
    return qsvt.oracle();
  }

  public Angles angles() {
    return qsvt.angles();
  }

  /** Returns the success probability that the classical solution implies. */
  public double predictedProbability() {
    double plain = predictedPlainProbability(qsvt);
    return plain * Math.pow(qsvt.gain(plain), 2);
  }

  /**
   * Returns the factor from the post-selected amplitudes to x. Amplification hides the norm of x,
   * so for an amplified circuit this emulates the plain one to find it, within the limit on work.
   */
  public Complex scale() {
    if (qsvt.rounds() > 0 && Double.isNaN(plainProbability)) {
      requireModestWork(Backend.SUBSPACE);
      plainProbability =
          Emulator.of(Backend.SUBSPACE)
              .postselect(qsvt.withRounds(0).circuit(), oracle().systemQubits())
              .probability();
    }
    double gain = qsvt.rounds() == 0 ? 1 : qsvt.gain(plainProbability);
    return QsvtCircuit.PHASE.conjugate().times(plainScale(qsvt) / gain);
  }

  /** Returns the factors in xᵢ = scale · amplitudeᵢ · columnScaleᵢ, if A was preconditioned. */
  public Optional<ComplexVector> columnScale() {
    return scaling.map(Equilibration::columnScale);
  }

  /** Returns what the user should know before trusting the result. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Emulates the circuit, and compares the result with classical inversion.
   *
   * @throws IllegalArgumentException if that would take hours; see {@link Solver#withoutWorkLimit}
   */
  public Solution run() {
    requireModestWork(settings.emulator.backend());
    Stopwatch watch = new Stopwatch();
    Emulation emulation = settings.emulator.postselect(qsvt.circuit(), oracle().systemQubits());
    emulation.plainProbability().ifPresent(known -> plainProbability = known);
    ComplexVector y = emulation.amplitudes().resized(problem.matrix().columns()).times(scale());
    double emulate = watch.lap();
    conditionNumber(); // Every report gives it, so its time belongs to the check.
    return new Solution(
        this,
        emulation,
        unscaled(y),
        new Timings(timings.angles(), timings.encode(), emulate, timings.check() + watch.lap()));
  }

  /** Compares the oracle's block with A/α, after any preconditioning, and then runs. */
  public Validation validate() {
    OracleCheck check = chosen.check().orElseGet(() -> OracleCheck.of(encoded.matrix(), oracle()));
    double work = WorkLimit.predict(qsvt, encoded.matrix(), settings.emulator.backend());
    boolean skip = !check.passed() && settings.limitsWork && !WorkLimit.allows(work);
    return new Validation(this, check, skip ? Optional.empty() : Optional.of(run()));
  }

  private void requireModestWork(Backend backend) {
    if (settings.limitsWork) {
      WorkLimit.require(qsvt, encoded.matrix(), backend);
    }
  }
}
