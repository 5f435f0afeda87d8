package org.qsvt4j.linalg.internal.solve.iterative;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.qsvt4j.linalg.SingularMatrixException;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.solve.CompressedRows;
import org.qsvt4j.linalg.internal.solve.Refinement;
import org.qsvt4j.linalg.internal.solve.Singularity;
import org.qsvt4j.linalg.internal.solve.Vectors;

/**
 * Finds σ_min from products alone, by conjugate gradients on a random vector. A definite matrix is
 * taken as it is, in some √κ steps. Any other goes through A†A, in factored form, in some κ steps.
 * The run ends only when {@link RitzValues} rules out a smaller value, so one that has stalled is
 * never taken for one that has converged.
 *
 * @param sign 1 or −1 if sign · A is positive definite, and else 0
 * @param estimate σ_min, from above
 * @param bound σ_min, from below: within 1%, and mostly within 1e-5
 */
public record SmallestSingularValue(int sign, double estimate, double bound) {
  /** The chance that the start vector hides a smaller singular value. */
  private static final double RISK = 1e-6;

  private static final double TIGHT = 1e-5;

  /**
   * A cluster at the end of the spectrum would need a hundred times the steps for a tight bound.
   */
  private static final double LOOSE = 1e-2;

  /** The estimate has settled when its error, taken to fall as 1/steps², is below this. */
  private static final double SETTLED = 2e-5;

  /**
   * Returns nothing if the products run out.
   *
   * @throws SingularMatrixException if it meets a vector that A takes to rounding errors
   */
  public static Optional<SmallestSingularValue> of(
      CompressedRows a, long products, DoubleConsumer progress) {
    int sign = a.isHermitian() ? signOfDiagonal(a.matrix) : 0;
    if (sign != 0) {
      Run run = new Run(a, sign);
      Optional<SmallestSingularValue> found = run.finish(products, progress);
      if (!run.indefinite) {
        return found;
      }
    }
    return new Run(a.rows() < a.columns() ? a.adjoint() : a, 0).finish(products / 2, progress);
  }

  private static int signOfDiagonal(SparseMatrix a) {
    int sign = (int) Math.signum(a.get(0, 0).re());
    for (int i = 0; i < a.rows(); i++) {
      if (!(sign * a.get(i, i).re() > 0)) {
        return 0;
      }
    }
    return sign;
  }

  /** Conjugate gradients, with the residual kept at length 1 and without the solution. */
  private static final class Run {
    private final CompressedRows a;
    private final int sign;
    private final double[] residual;
    private final double[] direction;
    private final double[] image;
    private final double[] secondImage;
    private final RitzValues ritz = new RitzValues();

    /** The power of a singular value that is an eigenvalue of the operator. */
    private final int power;

    private final double negligible;
    private double directionSquare = 1;
    private boolean indefinite;

    Run(CompressedRows a, int sign) {
      this.a = a;
      this.sign = sign;
      residual = Vectors.randomUnit(a.columns(), a.isReal());
      direction = residual.clone();
      image = new double[a.isReal() ? a.rows() : 2 * a.rows()];
      secondImage = sign == 0 ? new double[residual.length] : null;
      power = sign == 0 ? 2 : 1;
      negligible = Math.pow(a.normBound() / condition(), power);
    }

    private double condition() {
      return sign == 0 ? Singularity.TWO_SIDED_CONDITION : Singularity.CONDITION;
    }

    Optional<SmallestSingularValue> finish(long maxSteps, DoubleConsumer progress) {
      double needed = Math.log(residual.length / (RISK * RISK));
      double previous = Double.POSITIVE_INFINITY;
      double share = 0;
      long deadline = maxSteps;
      while (ritz.steps() < maxSteps) {
        int batch = Math.max(8, ritz.steps() / 16);
        boolean exhausted = false;
        for (int k = 0; k < batch && !exhausted; k++) {
          exhausted = !step();
          progress.accept(Math.min(0.99, Math.max(share, (double) ritz.steps() / maxSteps)));
        }
        if (indefinite) {
          break;
        }
        double least = ritz.least();
        double evidence = ritz.evidence(least * (1 - power * TIGHT));
        double loose = ritz.evidence(least * (1 - power * LOOSE));
        boolean settled = (previous - least) * ritz.steps() / batch <= power * SETTLED * least;
        if (loose >= needed) {
          deadline = Math.min(deadline, ritz.steps() * 3L / 2);
        }
        if (exhausted
            || evidence >= needed
            || (settled && ritz.steps() >= deadline && loose >= needed)) {
          double bound = exhausted ? least : ritz.ruledOutBelow(least, needed);
          return Optional.of(
              new SmallestSingularValue(
                  sign, Math.pow(least, 1.0 / power), Math.pow(bound, 1.0 / power)));
        }
        share = Math.max(share, (evidence + loose) / (2 * needed));
        previous = least;
      }
      return Optional.empty();
    }

    /** Returns false if there can be no further step. */
    private boolean step() {
      a.multiply(direction, image);
      double pivot = sign == 0 ? Vectors.dot(image, image) : sign * Vectors.dot(direction, image);
      if (Math.abs(pivot) <= negligible * directionSquare) {
        throw Singularity.above(condition());
      }
      if (pivot < 0) {
        indefinite = true;
        return false;
      }
      if (sign == 0) {
        a.adjoint().multiply(image, secondImage);
        Vectors.mix(1, residual, -1 / pivot, secondImage);
      } else {
        Vectors.mix(1, residual, -sign / pivot, image);
      }
      double ratio = Vectors.dot(residual, residual);
      ritz.add(pivot, ratio);
      if (ratio < Refinement.ROUNDING * Refinement.ROUNDING) {
        return false;
      }
      Vectors.mix(Math.sqrt(ratio), direction, 1, Vectors.scale(residual, 1 / Math.sqrt(ratio)));
      directionSquare = 1 + ratio * directionSquare;
      return true;
    }
  }
}
