package org.qsvt4j.solver.internal.oracle;

import java.util.Optional;
import java.util.OptionalDouble;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.Factorization;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.solver.internal.SolverChoices;
import org.qsvt4j.solver.internal.system.ScaledSystem;

/**
 * Decides whether a block is near enough to A/α. Differences are shares of the largest entry.
 *
 * @param given the largest difference that the user accepts
 * @param error the relative error that x may have
 * @param b the right-hand side, if the effect on x can be found classically
 */
public record OracleTolerance(OptionalDouble given, double error, Optional<ComplexVector> b) {
  static final double DEFAULT = 1e-8;

  /** Up to here a difference may come from rounded angles, and is judged by its effect on x. */
  static final double ROUNDING = 1e-3;

  public static final OracleTolerance STRICT =
      new OracleTolerance(OptionalDouble.empty(), 0, Optional.empty());

  public static OracleTolerance of(ScaledSystem system, SolverChoices settings) {
    return new OracleTolerance(
        settings.tolerance,
        settings.error,
        system.classical().map(side -> system.problem().rightHandSide()));
  }

  /** Returns the difference that is accepted whatever its effect. */
  double entries() {
    return given.orElse(DEFAULT);
  }

  boolean accepts(double difference, double effectOnX) {
    return difference <= entries()
        || (given.isEmpty() && difference <= ROUNDING && effectOnX <= error);
  }

  /** Returns by how much of its norm x moves if the block over a ratio stands for A, or NaN. */
  double effectOnX(SparseMatrix a, SparseMatrix block, double ratio) {
    if (b.isEmpty()) {
      return Double.NaN;
    }
    SparseMatrix.Builder encoded = SparseMatrix.builder(a.rows(), a.columns());
    block.forEach(
        (i, j, re, im) -> {
          if (i < a.rows() && j < a.columns()) {
            encoded.add(i, j, re / ratio, im / ratio);
          }
        });
    try {
      return Factorization.of(encoded.build())
          .solve(b.get())
          .relativeDistance(Factorization.of(a).solve(b.get()));
    } catch (IllegalArgumentException singularOrTooCostly) {
      return Double.NaN;
    }
  }
}
