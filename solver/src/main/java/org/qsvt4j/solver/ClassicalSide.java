package org.qsvt4j.solver;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.Factorization;
import org.qsvt4j.linalg.PseudoInverse;
import org.qsvt4j.linalg.SingularMatrixException;
import org.qsvt4j.linalg.SparseMatrix;

/** What classical linear algebra says of the system that is encoded: its σ_min and its solution. */
final class ClassicalSide {
  /** Equilibration is worth a hint when it cuts κ by this factor. */
  private static final double WORTHWHILE_GAIN = 10;

  private static final double ROUNDING = 1e-14;

  private final Problem system;

  /** Null if the matrix is singular. */
  private final Factorization factorization;

  private PseudoInverse pseudoInverse;

  private ClassicalSide(Problem system, Factorization factorization) {
    this.system = system;
    this.factorization = factorization;
  }

  /** Factorises the system. A singular one is refused, unless a given κ is to filter it. */
  static ClassicalSide of(Problem system, boolean kappaGiven, boolean preconditioned) {
    Factorization factorization = null;
    try {
      factorization = Factorization.of(system.matrix());
    } catch (SingularMatrixException e) {
      if (preconditioned || !kappaGiven) {
        throw new SingularMatrixException(e.getMessage() + advice(system.matrix(), preconditioned));
      }
    }
    if (factorization == null || system.matrix().rows() > system.matrix().columns()) {
      requireOverlap(system);
    }
    return new ClassicalSide(system, factorization);
  }

  private static String advice(SparseMatrix a, boolean preconditioned) {
    String filter =
        "; pass --kappa K for the filtered pseudo-inverse, which inverts the singular values above alpha/K";
    if (preconditioned) {
      return filter + ", and leave out --precondition, which would change that solution";
    }
    return new Equilibration(a).spread() > 1e6
        ? filter + ", or --precondition equilibrate if it is only badly scaled"
        : filter;
  }

  private static void requireOverlap(Problem system) {
    ComplexVector b = system.rightHandSide();
    SparseMatrix adjoint = system.matrix().adjoint();
    if (adjoint.times(b.times(1 / b.norm())).norm() <= ROUNDING * adjoint.normInfinity()) {
      throw new IllegalArgumentException(
          "b is orthogonal to every column of A, so the least-squares solution is x = 0, and the"
              + " circuit would never succeed");
    }
  }

  boolean singular() {
    return factorization == null;
  }

  /** Returns the solution. If the matrix is singular, σ below the cutoff is taken for zero. */
  ComplexVector solve(double cutoff, Consumer<String> warnings) {
    if (!singular()) {
      return factorization.solve(system.rightHandSide());
    }
    pseudoInverse = PseudoInverse.of(system.matrix(), system.rightHandSide(), cutoff);
    warnings.accept(
        String.format(
            Locale.ROOT,
            "the matrix is singular, so x is the pseudo-inverse solution, filtered below alpha/kappa = %.4g%s",
            cutoff,
            pseudoInverse.resolved()
                ? ""
                : "; that damps some non-zero singular values, which a larger kappa would invert"));
    return pseudoInverse.x();
  }

  double smallestSingularValue() {
    return singular() ? 0 : factorization.smallestSingularValue();
  }

  double largestSingularValue() {
    return singular() ? pseudoInverse.largestSingularValue() : factorization.largestSingularValue();
  }

  /** Returns the advice to equilibrate, if that would cut κ tenfold. */
  Optional<String> equilibrationHint() {
    double kappa = normBound(system.matrix()) / smallestSingularValue();
    if (singular() || kappa < WORTHWHILE_GAIN) {
      return Optional.empty();
    }
    Equilibration scaling = new Equilibration(system.matrix());
    if (scaling.spread() < WORTHWHILE_GAIN) {
      return Optional.empty();
    }
    double better =
        normBound(scaling.matrix())
            / factorization.smallestSingularValue(scaling.rowScale(), scaling.columnScale());
    return kappa >= WORTHWHILE_GAIN * better
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "--precondition equilibrate would cut kappa from about %.3g to %.3g",
                kappa,
                better))
        : Optional.empty();
  }

  private static double normBound(SparseMatrix a) {
    return Math.sqrt(a.norm1()) * Math.sqrt(a.normInfinity());
  }
}
