package org.qsvt4j.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.circuits.encoding.EncodingChoice;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulation;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.Factorization;

/** The circuit for one problem, and all that is known before it runs. */
public final class Plan {
  /** Covers the error of the estimate of σ_min. */
  private static final double KAPPA_MARGIN = 1.0001;

  private final Problem problem;
  private final Solver settings;
  private final Factorization factorization;
  private final ComplexVector classical;
  private final Encoding encoding;
  private final QsvtCircuit qsvt;
  private final List<String> warnings = new ArrayList<>();
  private final Timings timings;

  Plan(Problem problem, Solver settings) {
    this.problem = problem;
    this.settings = settings;
    Stopwatch watch = new Stopwatch();
    factorization = Factorization.of(problem.matrix());
    classical = factorization.solve(problem.rightHandSide());
    double check = watch.lap();
    EncodingChoice choice =
        settings.encoding.choose(
            problem.matrix(), alpha -> 14 * alpha / factorization.smallestSingularValue());
    encoding = choice.encoding();
    BlockEncoding oracle = settings.oracle.orElseGet(() -> choice.oracle());
    double encode = watch.lap();
    Angles angles = settings.angles.angles(chooseKappa(oracle), settings.error);
    double anglesSeconds = watch.lap();
    QsvtCircuit plain = QsvtCircuit.of(oracle, problem.rightHandSide(), angles);
    qsvt =
        plain.withRounds(
            settings.rounds.orElseGet(() -> bestRounds(predictedPlainProbability(plain))));
    timings = new Timings(anglesSeconds, encode + watch.lap(), 0, check);
  }

  private double chooseKappa(BlockEncoding oracle) {
    double needed = oracle.alpha() / factorization.smallestSingularValue();
    double kappa = settings.kappa.orElse(needed * KAPPA_MARGIN);
    if (kappa < needed) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "kappa = %s is below alpha/sigma_min = %.6g, so the smallest singular values are not inverted accurately",
              kappa,
              needed));
    }
    return kappa;
  }

  private static long bestRounds(double probability) {
    return (long) (Math.PI / (4 * Math.asin(Math.sqrt(probability))));
  }

  private double predictedPlainProbability(QsvtCircuit circuit) {
    return Math.min(1, Math.pow(classical.norm() / plainScale(circuit), 2));
  }

  private double plainScale(QsvtCircuit circuit) {
    return problem.rightHandSide().norm()
        / circuit.oracle().alpha()
        * circuit.angles().kappa()
        / circuit.angles().eta();
  }

  public Problem problem() {
    return problem;
  }

  /** Returns the bound on ‖x − x*‖₂/‖x*‖₂ that was asked for. */
  public double error() {
    return settings.error;
  }

  /** Returns σ_max/σ_min of A. */
  public double conditionNumber() {
    return factorization.conditionNumber();
  }

  public double largestSingularValue() {
    return factorization.largestSingularValue();
  }

  public double smallestSingularValue() {
    return factorization.smallestSingularValue();
  }

  /** Returns x* by classical inversion. It serves the check, and never the emulated result. */
  public ComplexVector classicalSolution() {
    return classical;
  }

  /** Returns the name of the encoding that was chosen. */
  public String encodingName() {
    return settings.oracle.isPresent() ? "custom" : encoding.toString();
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
   * so for an amplified circuit this emulates the plain one to find it.
   */
  public Complex scale() {
    double gain =
        qsvt.rounds() == 0
            ? 1
            : qsvt.gain(
                Emulator.of(Backend.SUBSPACE)
                    .postselect(qsvt.withRounds(0).circuit(), oracle().systemQubits())
                    .probability());
    return QsvtCircuit.PHASE.conjugate().times(plainScale(qsvt) / gain);
  }

  /** Returns the factors in xᵢ = scale · amplitudeᵢ · columnScaleᵢ, if A was preconditioned. */
  public Optional<ComplexVector> columnScale() {
    return Optional.empty();
  }

  /** Returns what the user should know before trusting the result. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Emulates the circuit, and compares the result with classical inversion. */
  public Solution run() {
    Stopwatch watch = new Stopwatch();
    Emulation emulation = settings.emulator.postselect(qsvt.circuit(), oracle().systemQubits());
    ComplexVector x = emulation.amplitudes().resized(problem.matrix().columns()).times(scale());
    return new Solution(
        this,
        emulation,
        x,
        new Timings(timings.angles(), timings.encode(), watch.lap(), timings.check()));
  }
}
