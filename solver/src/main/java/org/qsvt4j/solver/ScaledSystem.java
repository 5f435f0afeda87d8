package org.qsvt4j.solver;

import java.util.Optional;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SingularMatrixException;

/**
 * The system that a circuit solves, which is the problem after any preconditioning.
 *
 * @param given the problem as the user gave it
 * @param scaling the preconditioning
 * @param problem the problem after it
 * @param classical the witness, if it is wanted. No algorithm needs one.
 */
record ScaledSystem(
    Problem given,
    Optional<Equilibration> scaling,
    Problem problem,
    Optional<ClassicalSide> classical) {
  static ScaledSystem of(Problem given, Solver settings) {
    requireSolvable(given, settings);
    Optional<Equilibration> scaling =
        settings.preconditioner == Preconditioner.NONE
            ? Optional.empty()
            : Optional.of(new Equilibration(given.matrix()));
    Problem problem =
        scaling
            .map(by -> Problem.of(by.matrix(), given.rightHandSide().timesEach(by.rowScale())))
            .orElse(given);
    // Only inversion can filter a singular matrix, but any other algorithm says so itself.
    boolean filters =
        settings.givenKappa().isPresent() || settings.algorithm == Algorithm.REFLECTION;
    return new ScaledSystem(
        given,
        scaling,
        problem,
        settings.classical
            ? Optional.of(ClassicalSide.of(problem, settings, filters, scaling.isPresent()))
            : Optional.empty());
  }

  private static void requireSolvable(Problem problem, Solver settings) {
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
    if (!settings.classical && settings.givenKappa().isEmpty()) {
      throw new IllegalArgumentException(
          "without the classical side nothing computes kappa, so it must be given");
    }
  }

  boolean isTall() {
    return problem.matrix().rows() > problem.matrix().columns();
  }

  /** Returns whether the matrix is known to be singular. */
  boolean isSingular() {
    return classical.map(ClassicalSide::singular).orElse(false);
  }

  Optional<ComplexVector> columnScale() {
    return scaling.map(Equilibration::columnScale);
  }

  /** Returns the x of the given problem, from the solution of this one. */
  ComplexVector unscaled(ComplexVector y) {
    return columnScale().map(y::timesEach).orElse(y);
  }
}
