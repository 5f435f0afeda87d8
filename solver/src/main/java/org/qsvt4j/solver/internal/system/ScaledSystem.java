package org.qsvt4j.solver.internal.system;

import java.util.Optional;
import java.util.OptionalDouble;
import org.qsvt4j.circuits.operators.Operator;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SingularMatrixException;
import org.qsvt4j.linalg.internal.Heap;
import org.qsvt4j.linalg.internal.solve.ClassicalSolver;
import org.qsvt4j.linalg.internal.solve.TooCostlyException;
import org.qsvt4j.solver.Algorithm;
import org.qsvt4j.solver.Preconditioner;
import org.qsvt4j.solver.Problem;
import org.qsvt4j.solver.internal.SolverChoices;

/**
 * The system that a circuit solves, which is the problem after any preconditioning.
 *
 * @param given the problem as the user gave it
 * @param scaling the preconditioning
 * @param problem the problem after it
 * @param classical the witness, if it is wanted and affordable. No algorithm needs one.
 * @param unaffordable why there is no witness, if one was wanted
 */
public record ScaledSystem(
    Problem given,
    Optional<Equilibration> scaling,
    Problem problem,
    Optional<ClassicalSide> classical,
    Optional<String> unaffordable) {
  /** A rule of up to this many rows is written out in a moment. */
  private static final long SMALL = 1 << 16;

  /** A rule of more rows than this is never solved classically. */
  private static final long MOST_CLASSICAL = 1 << 22;

  /** Past this many entries a classical solve may take minutes, unless the grid is a line. */
  private static final double QUICK_CLASSICAL = 6e6;

  private static final int MOST_PER_ROW_ON_A_LINE = 4;

  public static ScaledSystem of(Problem given, SolverChoices settings) {
    requireSolvable(given, settings);
    Optional<Equilibration> scaling =
        settings.preconditioner == Preconditioner.NONE
            ? Optional.empty()
            : Optional.of(new Equilibration(given.matrix()));
    Problem problem =
        scaling
            .map(by -> Problem.of(by.matrix(), given.rightHandSide().timesEach(by.rowScale())))
            .orElse(given);
    if (!settings.classical || OperatorFacts.isOnlyGates(problem.operator())) {
      return new ScaledSystem(given, scaling, problem, Optional.empty(), Optional.empty());
    }
    boolean knowsKappa = settings.givenKappa().isPresent() || closedForm(problem).isPresent();
    String obstacle =
        "A has " + OperatorFacts.unknowns(problem.operator()) + ", too many for a classical solve";
    if (isWorthSolving(problem.operator(), knowsKappa)) {
      // Only inversion can filter a singular matrix, but any other algorithm says so itself.
      boolean refusesItself = settings.algorithm == Algorithm.REFLECTION;
      boolean filters = refusesItself || settings.givenKappa().isPresent();
      try {
        requireEntries(problem);
        ClassicalSide side =
            ClassicalSide.of(problem, settings, filters, scaling.isPresent() && !refusesItself);
        return new ScaledSystem(given, scaling, problem, Optional.of(side), Optional.empty());
      } catch (TooCostlyException e) {
        obstacle = e.getMessage();
      }
    }
    return new ScaledSystem(given, scaling, problem, Optional.empty(), Optional.of(obstacle));
  }

  /** Where nothing else gives κ, a long classical solve is better than a refusal. */
  private static boolean isWorthSolving(Operator a, boolean knowsKappa) {
    if (!a.isStored() && !(a.rows() <= MOST_CLASSICAL && a.isStorable())) {
      return false;
    }
    double entries = a.estimatedNonZeros();
    boolean slow =
        !a.isStored()
            && entries > QUICK_CLASSICAL
            && entries > MOST_PER_ROW_ON_A_LINE * (double) a.rows();
    return !knowsKappa
        || (!slow && ClassicalSolver.affordable(a.rows(), a.columns(), (long) entries));
  }

  private static OptionalDouble closedForm(Problem problem) {
    return problem.operator().smallestSingularValue();
  }

  private static void requireEntries(Problem problem) {
    if (problem.matrix().nonZeros() == 0) {
      throw new SingularMatrixException("the matrix is singular: it is all zeros");
    }
  }

  private static void requireSolvable(Problem problem, SolverChoices settings) {
    if (problem.operator().isStored()) {
      requireEntries(problem);
    }
    if (problem.source().norm() == 0) {
      throw new IllegalArgumentException(
          "b is zero, so x = 0; there is no circuit, as no quantum state stands for a zero vector");
    }
    if (settings.oracle.isPresent() && settings.preconditioner != Preconditioner.NONE) {
      throw new IllegalArgumentException(
          "a given oracle encodes A as it is, so it cannot be preconditioned; leave one of them out");
    }
    if (settings.preconditioner != Preconditioner.NONE) {
      if (problem.source() instanceof PreparedState) {
        throw new IllegalArgumentException(
            "given gates prepare b as it is, so it cannot be preconditioned; leave one of them out");
      }
      if (!problem.operator().isStorable()) {
        throw new IllegalArgumentException(
            "preconditioning needs the entries of A, and its "
                + OperatorFacts.unknowns(problem.operator())
                + " are too many to store");
      }
    }
  }

  /** Returns σ_min, from the classical side or else from a formula. */
  public OptionalDouble smallestSingularValue() {
    return classical
        .map(side -> OptionalDouble.of(side.smallestSingularValue()))
        .orElseGet(() -> closedForm(problem));
  }

  /** Returns whether the entries of A are in memory, or few enough to put there. */
  public boolean hasEntries() {
    Operator a = problem.operator();
    return a.isStored()
        || classical.isPresent()
        || (a.rows() <= SMALL && !OperatorFacts.isOnlyGates(problem.operator()) && a.isStorable());
  }

  /** Returns whether the oracle and the preparation are by default made from stored entries. */
  public boolean isEncodedAsStored() {
    return problem.operator().isStored() || (problem.prefersStored() && hasEntries());
  }

  /** Returns whether an emulator can hold the oracle's block. */
  public boolean isEmulable() {
    return problem.operator().isStorable();
  }

  public void requireEmulable() {
    if (!isEmulable()) {
      throw new IllegalArgumentException(
          "A has "
              + OperatorFacts.unknowns(problem.operator())
              + (problem.operator().rows() > MOST_CLASSICAL
                  ? ", which is too large to emulate"
                  : ", and " + Heap.tooSmallFor("its block"))
              + "; the circuit can still be costed and exported");
    }
  }

  public boolean isTall() {
    return problem.operator().rows() > problem.operator().columns();
  }

  /** Returns whether the matrix is known to be singular. */
  public boolean isSingular() {
    return classical
        .map(ClassicalSide::singular)
        .orElseGet(() -> closedForm(problem).orElse(1) == 0);
  }

  public Optional<ComplexVector> columnScale() {
    return scaling.map(Equilibration::columnScale);
  }

  /** Returns the x of the given problem, from the solution of this one. */
  public ComplexVector unscaled(ComplexVector y) {
    return columnScale().map(y::timesEach).orElse(y);
  }
}
