package org.qsvt4j.emulator.internal.subspace;

import java.util.function.IntConsumer;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * An oracle's block and its adjoint.
 *
 * @param real whether the block and the vector that it is applied to are both real
 */
record Block(SparseMatrix forward, SparseMatrix adjoint, boolean real) {
  static Block of(SparseMatrix matrix, ComplexVector b) {
    return new Block(matrix, matrix.adjoint(), matrix.isReal() && b.isReal());
  }

  int rows() {
    return forward.rows();
  }

  /** Returns 1 for real numbers and 2 for complex ones. */
  int parts() {
    return real ? 1 : 2;
  }

  SparseMatrix matrix(boolean inverse) {
    return inverse ? adjoint : forward;
  }

  int length(boolean inverse, int row) {
    return matrix(inverse).rowStart(row + 1) - matrix(inverse).rowStart(row);
  }

  /** Visits the rows that a row reads or is read by; some may come twice. */
  void forEachNeighbour(int row, IntConsumer visitor) {
    for (int k = forward.rowStart(row); k < forward.rowStart(row + 1); k++) {
      visitor.accept(forward.columnAt(k));
    }
    for (int k = adjoint.rowStart(row); k < adjoint.rowStart(row + 1); k++) {
      visitor.accept(adjoint.columnAt(k));
    }
  }
}
