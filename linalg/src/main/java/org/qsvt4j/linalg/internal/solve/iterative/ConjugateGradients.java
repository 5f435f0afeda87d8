package org.qsvt4j.linalg.internal.solve.iterative;

import java.util.function.DoubleConsumer;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.internal.solve.CompressedRows;
import org.qsvt4j.linalg.internal.solve.Vectors;

/**
 * Conjugate gradients (Hestenes and Stiefel, 1952) on a definite matrix, or on the normal equations
 * of any other, where they tend to the least-squares solution of least norm.
 */
public final class ConjugateGradients {
  /** Beyond this, a least-squares residual is orthogonal to the columns to working precision. */
  private static final double ORTHOGONAL = 1e-15;

  private final CompressedRows a;
  private final int sign;
  private final double smallest;
  private final double norm;
  private final long maxSteps;
  private final DoubleConsumer progress;
  private boolean converged = true;
  private boolean metSmaller;

  /**
   * Prepares for solves of at most so many products each.
   *
   * @param sign 1 or −1 if sign · A is positive definite, and else 0
   * @param smallest a bound from below on the singular values that are not zero
   */
  public ConjugateGradients(
      CompressedRows a, int sign, double smallest, long products, DoubleConsumer progress) {
    this.a = a;
    this.sign = sign;
    this.smallest = smallest;
    this.progress = progress;
    norm = a.normBound();
    maxSteps = sign == 0 ? products / 2 : products;
  }

  /** Returns A⁺b, to the wanted relative error, as far as rounding allows. */
  public ComplexVector solve(ComplexVector b, double wanted) {
    return Vectors.apply(part -> solve(part, wanted), a.isReal(), b);
  }

  /** Returns whether every solve so far has ended before its products ran out. */
  public boolean converged() {
    return converged;
  }

  /** Returns whether a solve has met a singular value below the bound. */
  public boolean metSmaller() {
    return metSmaller;
  }

  private double[] solve(double[] b, double wanted) {
    double[] residual = b.clone();
    double[] gradient = sign == 0 ? a.adjoint().times(residual) : residual;
    double[] direction = gradient.clone();
    double[] x = new double[direction.length];
    double[] image = new double[b.length];
    double square = Vectors.dot(gradient, gradient);
    RitzValues ritz = new RitzValues();
    while (true) {
      double residualNorm = Math.sqrt(sign == 0 ? Vectors.dot(residual, residual) : square);
      double error =
          (sign == 0 ? Math.min(residualNorm, Math.sqrt(square) / smallest) : residualNorm)
              / (smallest * Math.sqrt(Vectors.dot(x, x)));
      if (!(error > wanted) || Math.sqrt(square) <= ORTHOGONAL * norm * residualNorm) {
        break;
      }
      if (ritz.steps() >= maxSteps) {
        converged = false;
        break;
      }
      progress.accept(Math.max(0, Math.min(0.99, Math.log(error) / Math.log(wanted))));
      a.multiply(direction, image);
      double length = square / Vectors.dot(sign == 0 ? image : direction, image);
      Vectors.mix(1, x, length, direction);
      Vectors.mix(1, residual, -length, image);
      if (sign == 0) {
        a.adjoint().multiply(residual, gradient);
      }
      double next = Vectors.dot(gradient, gradient);
      ritz.add(1 / Math.abs(length), next / square);
      Vectors.mix(next / square, direction, 1, gradient);
      square = next;
    }
    metSmaller |= !ritz.liesBelow(sign == 0 ? smallest * smallest : smallest);
    progress.accept(1);
    return x;
  }
}
