package org.qsvt4j.solver;

import java.io.IOException;
import java.nio.file.Path;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.io.MatrixFiles;

/** The linear system Ax = b. */
public final class Problem {
  /** Leaves room for the margins on α and for reciprocals. */
  private static final double LARGEST_NORM = 1e300;

  private final SparseMatrix matrix;
  private final ComplexVector rightHandSide;

  private Problem(SparseMatrix matrix, ComplexVector rightHandSide) {
    this.matrix = matrix;
    this.rightHandSide = rightHandSide;
  }

  public static Problem of(SparseMatrix a, ComplexVector b) {
    if (b.size() != a.rows()) {
      throw new IllegalArgumentException(
          "the sizes do not match: A has "
              + a.rows()
              + " rows, but b has "
              + b.size()
              + " entries");
    }
    if (!Double.isFinite(b.norm())) {
      throw new IllegalArgumentException("b holds a NaN or an infinity; entries must be finite");
    }
    for (double norm : new double[] {a.norm1(), a.normInfinity(), b.norm()}) {
      if (norm > LARGEST_NORM || (norm > 0 && norm < 1 / LARGEST_NORM)) {
        throw new IllegalArgumentException(
            "the norms of A and b must lie between 1e-300 and 1e300, not "
                + norm
                + "; rescale them");
      }
    }
    return new Problem(a, b);
  }

  /** Reads A and b from files, as {@link MatrixFiles} does. */
  public static Problem read(Path a, Path b) throws IOException {
    SparseMatrix matrix = MatrixFiles.readMatrix(a);
    return of(matrix, MatrixFiles.readVector(b, matrix.rows()));
  }

  public SparseMatrix matrix() {
    return matrix;
  }

  public ComplexVector rightHandSide() {
    return rightHandSide;
  }
}
