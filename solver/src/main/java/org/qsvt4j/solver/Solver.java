package org.qsvt4j.solver;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.estimation.AngleSettings;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * Solves Ax = b through an emulated QSVT circuit. A solver is an immutable set of choices.
 *
 * <pre>{@code
 * SparseMatrix a = SparseMatrix.of(new double[][] {{1, 0}, {1, 1}});
 * Solution solution = Solver.defaults().withError(1e-8).solve(a, ComplexVector.of(1, 2));
 * ComplexVector x = solution.x();
 * }</pre>
 *
 * <p>Bad input gives an {@link IllegalArgumentException} whose message names the cause.
 */
public final class Solver {
  double error = 1e-6;
  OptionalDouble kappa = OptionalDouble.empty();
  AngleSettings angles = AngleSettings.defaults();
  Encoding encoding = Encoding.AUTO;
  Optional<BlockEncoding> oracle = Optional.empty();
  boolean limitsWork = true;

  /** Empty when the rounds are chosen for the user. */
  OptionalLong rounds = OptionalLong.of(0);

  Emulator emulator = Emulator.of(Backend.AUTO);

  private Solver() {}

  public static Solver defaults() {
    return new Solver();
  }

  /** Sets the bound on ‖x − x*‖₂/‖x*‖₂. The default is 1e-6. */
  public Solver withError(double error) {
    return with(copy -> copy.error = error);
  }

  /** Sets κ, the bound on 1/σ_min of the block A/α. By default it is computed. */
  public Solver withKappa(double kappa) {
    return with(copy -> copy.kappa = OptionalDouble.of(kappa));
  }

  public Solver withAngles(AngleSettings angles) {
    return with(copy -> copy.angles = Objects.requireNonNull(angles));
  }

  public Solver withEncoding(Encoding encoding) {
    return with(copy -> copy.encoding = Objects.requireNonNull(encoding));
  }

  /** Uses this oracle in place of a built-in encoding. */
  public Solver withOracle(BlockEncoding oracle) {
    return with(copy -> copy.oracle = Optional.of(oracle));
  }

  /** Lifts the limit on the predicted work of an emulation. */
  public Solver withoutWorkLimit() {
    return with(copy -> copy.limitsWork = false);
  }

  /** Adds rounds of amplitude amplification to the circuit. */
  public Solver withAmplification(long rounds) {
    return with(copy -> copy.rounds = OptionalLong.of(rounds));
  }

  /** Adds the rounds of amplitude amplification that bring the success probability nearest 1. */
  public Solver withAutoAmplification() {
    return with(copy -> copy.rounds = OptionalLong.empty());
  }

  public Solver withEmulator(Emulator emulator) {
    return with(copy -> copy.emulator = Objects.requireNonNull(emulator));
  }

  private Solver with(Consumer<Solver> change) {
    Solver copy = new Solver();
    copy.error = error;
    copy.kappa = kappa;
    copy.angles = angles;
    copy.encoding = encoding;
    copy.oracle = oracle;
    copy.limitsWork = limitsWork;
    copy.rounds = rounds;
    copy.emulator = emulator;
    change.accept(copy);
    return copy;
  }

  /** Builds the circuit without running it. */
  public Plan plan(Problem problem) {
    return new Plan(problem, this);
  }

  public Solution solve(Problem problem) {
    return plan(problem).run();
  }

  public Solution solve(SparseMatrix a, ComplexVector b) {
    return solve(Problem.of(a, b));
  }
}
