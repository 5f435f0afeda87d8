package org.qsvt4j.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.StatePreparation;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/** What every algorithm starts from: an oracle of A, a preparation of b, κ and the error. */
final class EncodedSystem {
  /** Covers the error of the estimate of σ_min. */
  private static final double KAPPA_MARGIN = 1.0001;

  private final ScaledSystem scaled;
  private final List<String> warnings = new ArrayList<>();
  private final Optional<String> hint;
  private final ChosenOracle chosen;
  private final Circuit preparation;
  private final double kappa;
  private final double error;
  private final Optional<ComplexVector> classicalSolution;
  private final double encodeSeconds;

  EncodedSystem(ScaledSystem scaled, Solver settings) {
    this.scaled = scaled;
    hint =
        scaled.scaling().isEmpty() && settings.oracle.isEmpty()
            ? scaled.classical().flatMap(ClassicalSide::equilibrationHint)
            : Optional.empty();
    hint.ifPresent(warnings::add);
    Stopwatch watch = new Stopwatch();
    chosen = chooseOracle(settings);
    preparation = StatePreparation.of(scaled.problem().rightHandSide(), oracle().systemQubits());
    encodeSeconds = watch.lap();
    kappa = chooseKappa(settings.givenKappa());
    error = polynomialError(settings.error);
    classicalSolution =
        scaled.classical().map(side -> side.solve(oracle().alpha() / kappa, error, warnings::add));
    classicalSolution.ifPresent(y -> requireRange(scaled.unscaled(y).norm()));
  }

  private ChosenOracle chooseOracle(Solver settings) {
    OptionalDouble given = settings.givenKappa();
    DoubleUnaryOperator calls =
        alpha -> given.orElseGet(() -> neededKappa(alpha)) * Math.log(2 / settings.error);
    SparseMatrix a = scaled.problem().matrix();
    ChosenOracle oracle =
        settings
            .oracle
            .map(source -> source.apply(a))
            .orElseGet(() -> ChosenOracle.builtIn(settings.encoding.choose(a, calls)));
    oracle
        .check()
        .filter(check -> !check.passed())
        .ifPresent(check -> warnings.add("x will be wrong: " + check.description()));
    return settings.lowered ? oracle.lowered() : oracle;
  }

  private double neededKappa(double alpha) {
    return alpha / scaled.classical().orElseThrow().smallestSingularValue();
  }

  private double chooseKappa(OptionalDouble given) {
    if (given.isPresent() && !(given.getAsDouble() > 1 && Double.isFinite(given.getAsDouble()))) {
      throw new IllegalArgumentException(
          "kappa must be finite and above 1, not " + given.getAsDouble());
    }
    if (scaled.classical().isEmpty() || scaled.isSingular()) {
      return given.orElseThrow();
    }
    double needed = neededKappa(oracle().alpha());
    double safe = oracle().alpha() / scaled.classical().orElseThrow().safeSmallestSingularValue();
    double chosenKappa = given.orElse(Math.max(1, safe) * KAPPA_MARGIN);
    if (chosenKappa * (1 + 1e-9) < needed) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "kappa = %s is below alpha/sigma_min = %.6g, so the smallest singular values are not inverted accurately",
              chosenKappa,
              needed));
    }
    return chosenKappa;
  }

  /** Tightens the error by as much as the column scaling can magnify it, whatever b is. */
  private double polynomialError(double bound) {
    double spread = scaled.scaling().map(Equilibration::columnSpread).orElse(1.0);
    if (bound / spread >= Solver.FINEST_ERROR) {
      return bound / spread;
    }
    warnings.add(
        String.format(
            Locale.ROOT,
            "the column scaling spans a factor of %.2g, more than any polynomial can make up for, so x may miss the bound",
            spread));
    return Solver.FINEST_ERROR;
  }

  /** Refuses a norm of x, or a factor on its amplitudes, that a double cannot hold. */
  static void requireRange(double size) {
    if (!(size >= Double.MIN_NORMAL && Double.isFinite(size))) {
      throw new IllegalArgumentException(
          "x is too " + (size < 1 ? "small" : "large") + " for double precision; rescale A or b");
    }
  }

  /** Finds angles. If that is refused and equilibration would lower κ, the refusal says so. */
  <T> T withHint(Supplier<T> angles) {
    try {
      return angles.get();
    } catch (IllegalArgumentException e) {
      throw hint.map(advice -> new IllegalArgumentException(e.getMessage() + "; " + advice, e))
          .orElse(e);
    }
  }

  ScaledSystem scaled() {
    return scaled;
  }

  ChosenOracle chosen() {
    return chosen;
  }

  BlockEncoding oracle() {
    return chosen.oracle();
  }

  Circuit preparation() {
    return preparation;
  }

  /** Returns ‖b‖/α, by which x exceeds the solution for the block and the prepared state. */
  double unit() {
    return scaled.problem().rightHandSide().norm() / oracle().alpha();
  }

  /** Returns the bound on 1/σ_min of the oracle's block. */
  double kappa() {
    return kappa;
  }

  /** Returns the relative error that the solution of this system may have. */
  double error() {
    return error;
  }

  /** Returns the solution of the scaled system, if there is a classical side. */
  Optional<ComplexVector> classicalSolution() {
    return classicalSolution;
  }

  List<String> warnings() {
    return warnings;
  }

  double encodeSeconds() {
    return encodeSeconds;
  }
}
