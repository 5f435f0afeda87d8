package org.qsvt4j.linalg;

import org.qsvt4j.linalg.internal.solve.FilteredSolution;

/** A⁺b for a matrix of any rank. */
public final class PseudoInverse {
  private final FilteredSolution solution;

  private PseudoInverse(FilteredSolution solution) {
    this.solution = solution;
  }

  /** Solves, taking every singular value to be either zero or at least {@code cutoff}. */
  public static PseudoInverse of(SparseMatrix a, ComplexVector b, double cutoff) {
    int threads = Runtime.getRuntime().availableProcessors();
    return new PseudoInverse(new FilteredSolution(a, b, cutoff, threads, share -> {}));
  }

  /** Returns the least-squares solution of least norm. */
  public ComplexVector x() {
    return solution.x();
  }

  /**
   * Returns false if b has weight on a singular value between zero and the cutoff. Then x may hold
   * only a part of what lies far below the cutoff.
   */
  public boolean resolved() {
    return solution.resolved();
  }

  /** Returns ‖A‖₂, which is computed anew on each call. */
  public double largestSingularValue() {
    return solution.largestSingularValue();
  }
}
