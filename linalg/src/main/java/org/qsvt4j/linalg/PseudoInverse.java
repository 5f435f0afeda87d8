package org.qsvt4j.linalg;

/**
 * A⁺b for a matrix of any rank, by iterated Tikhonov regularisation. Each step shrinks the error
 * along a singular value σ by γ²/(σ² + γ²), and leaves the null space alone.
 */
public final class PseudoInverse {
  private static final int MAX_STEPS = 200;

  /** Rounding is amplified by 1/γ², so γ starts large, and falls by this factor only if it must. */
  private static final double STRIDE = 100;

  private static final double ROUNDING = 1e-14;

  /** Steps that shrink more slowly than by half come from a singular value below γ. */
  private static final double SLOW = 0.501;

  private final SparseMatrix scaled;
  private final double scale;
  private final ComplexVector x;
  private boolean resolved;

  private PseudoInverse(SparseMatrix a, ComplexVector b, double cutoff) {
    scale = Factorization.scaleFor(a);
    scaled = a.times(scale);
    int exponent = Math.getExponent(b.norm());
    double lowest = cutoff * scale;
    double weight = 1;
    ComplexVector found;
    do {
      weight = Math.max(lowest, weight / STRIDE);
      found = iterate(b.scalb(-exponent), weight, weight == lowest);
    } while (!resolved && weight > lowest);
    x = found.scalb(exponent + Math.getExponent(scale));
  }

  /** Solves, taking every singular value to be either zero or at least {@code cutoff}. */
  public static PseudoInverse of(SparseMatrix a, ComplexVector b, double cutoff) {
    b.requireSize(a.rows());
    if (!(cutoff > 0 && Double.isFinite(cutoff))) {
      throw new IllegalArgumentException("the cutoff must be positive and finite, not " + cutoff);
    }
    return new PseudoInverse(a, b, cutoff);
  }

  private ComplexVector iterate(ComplexVector b, double weight, boolean last) {
    AugmentedSystem system = new AugmentedSystem(scaled, weight, weight);
    ComplexVector sum = ComplexVector.of(new double[scaled.columns()]);
    double previous = Double.POSITIVE_INFINITY;
    resolved = true;
    for (int k = 0; k < MAX_STEPS && (resolved || last); k++) {
      ComplexVector residual = b.minus(scaled.times(sum));
      ComplexVector step = system.solve(residual);
      sum = sum.plus(step);
      double size = step.norm();
      if (size <= ROUNDING * (sum.norm() + residual.norm() / weight) / weight) {
        break;
      }
      resolved &= size < SLOW * previous;
      previous = size;
    }
    return sum;
  }

  /** Returns the least-squares solution of least norm. */
  public ComplexVector x() {
    return x;
  }

  /**
   * Returns false if b has weight on a singular value between zero and the cutoff. Then x holds
   * only a part of what lies far below the cutoff.
   */
  public boolean resolved() {
    return resolved;
  }

  /** Returns ‖A‖₂, which is computed anew on each call. */
  public double largestSingularValue() {
    return Lanczos.norm(scaled) / scale;
  }
}
