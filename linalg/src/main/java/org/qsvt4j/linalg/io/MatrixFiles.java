package org.qsvt4j.linalg.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.AtomicFile;

/**
 * Reads matrices and vectors from files, and writes vectors.
 *
 * <p>A malformed file gives an {@link IllegalArgumentException} that names the file and the cause.
 */
public final class MatrixFiles {
  private MatrixFiles() {}

  public static SparseMatrix readMatrix(Path file) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      return new MatrixMarketReader(in).read();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  /** Reads a vector that was saved as one column or as one row. */
  public static ComplexVector readVector(Path file) throws IOException {
    SparseMatrix table = readMatrix(file);
    if (table.columns() == 1) {
      return ComplexVector.generate(table.rows(), i -> table.get(i, 0));
    }
    if (table.rows() == 1) {
      return ComplexVector.generate(table.columns(), j -> table.get(0, j));
    }
    throw new IllegalArgumentException(
        file
            + ": expected a vector, but found a "
            + table.rows()
            + " x "
            + table.columns()
            + " matrix");
  }

  /** Writes a vector atomically, in the format that the file's extension names. */
  public static void writeVector(Path file, ComplexVector vector) throws IOException {
    VectorFormat format = VectorFormat.of(file);
    AtomicFile.write(file, out -> format.write(vector, out));
  }

  /** Throws unless {@link #writeVector} knows this file's extension. */
  public static void requireVectorFormat(Path file) {
    VectorFormat.of(file);
  }
}
