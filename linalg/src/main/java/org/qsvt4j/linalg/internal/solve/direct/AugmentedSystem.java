package org.qsvt4j.linalg.internal.solve.direct;

import java.util.function.DoubleConsumer;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.solve.Approximation;
import org.qsvt4j.linalg.internal.solve.Refinement;

/**
 * The factorised matrix [[γ₁I, A], [A†, −γ₂I]], which gives x = (A†A + γ₁γ₂)⁻¹A†b without squaring
 * A's condition number (Björck, 1967). With γ₂ = 0 that is least squares, and with γ₁ = 0 least
 * norm.
 */
public final class AugmentedSystem {
  private final int rows;
  private final int columns;
  private final double weight;
  private final SparseMatrix whole;
  private final SparseLu lu;

  public AugmentedSystem(SparseMatrix a, double upper, double lower, DoubleConsumer progress) {
    rows = a.rows();
    columns = a.columns();
    weight = Math.max(upper, lower);
    whole = matrix(a, upper, lower);
    lu = new SparseLu(whole, progress);
  }

  public static SparseMatrix matrix(SparseMatrix a, double upper, double lower) {
    int rows = a.rows();
    int size = rows + a.columns();
    SparseMatrix.Builder whole = SparseMatrix.builder(size, size);
    a.forEach((i, j, re, im) -> whole.add(i, rows + j, re, im).add(rows + j, i, re, -im));
    for (int k = 0; k < size; k++) {
      whole.add(k, k, k < rows ? upper : -lower, 0);
    }
    return whole.build();
  }

  public Approximation solve(ComplexVector b) {
    return Refinement.solve(whole, b.resized(rows + columns), lu::solve, this::tail);
  }

  /** Applies the inverse of the smaller of A†A and AA†, whose side must have γ = 0. */
  ComplexVector solveGram(ComplexVector z) {
    if (rows < columns) {
      return lu.solve(z.resized(rows + columns)).resized(rows).times(1 / weight);
    }
    ComplexVector below =
        ComplexVector.generate(rows + columns, k -> k < rows ? Complex.ZERO : z.get(k - rows));
    return tail(lu.solve(below)).times(-1 / weight);
  }

  private ComplexVector tail(ComplexVector whole) {
    return ComplexVector.generate(columns, j -> whole.get(rows + j));
  }
}
