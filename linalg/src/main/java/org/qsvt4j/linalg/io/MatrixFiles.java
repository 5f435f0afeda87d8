package org.qsvt4j.linalg.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.AtomicFile;
import org.qsvt4j.linalg.internal.ByteInput;
import org.qsvt4j.linalg.internal.TextInput;

/**
 * Reads matrices and vectors from files, and writes vectors.
 *
 * <p>The format is known by the content: Matrix Market, a table of numbers, NumPy's .npy or SciPy's
 * .npz, gzipped or not. A malformed or ambiguous file gives an {@link IllegalArgumentException}
 * that names the file and the cause.
 */
public final class MatrixFiles {
  /** How files start that users are likely to try, in Latin-1, and what to do with them. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "MATLAB [57]\\.[0-9] MAT-file", "a MATLAB file; save the matrix with writematrix",
          "\\x89HDF", "an HDF5 file; save the array with numpy.save",
          "\\xD0\\xCF\\x11\\xE0", "an Excel workbook; save the sheet as CSV",
          "\\x80[\\x02-\\x05]", "a Python pickle; save the array with numpy.save",
          "BZh[1-9]1AY|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD",
              "compressed, but not with gzip; unpack it first",
          ".{257}ustar", "a tar archive; unpack it first");

  private MatrixFiles() {}

  public static SparseMatrix readMatrix(Path file) throws IOException {
    return read(file, Wanted.MATRIX);
  }

  /** Reads a vector that was saved as one column or as one row. */
  public static ComplexVector readVector(Path file) throws IOException {
    return readVector(file, 0);
  }

  /**
   * Reads a vector, using the size that it should have to tell pandas' header from a first entry of
   * 0. The result may still have another size.
   */
  public static ComplexVector readVector(Path file, int expectedSize) throws IOException {
    SparseMatrix table = read(file, new Wanted(true, expectedSize));
    if (table.columns() == 1) {
      return ComplexVector.generate(table.rows(), i -> table.get(i, 0));
    }
    if (table.rows() == 1) {
      return ComplexVector.generate(table.columns(), j -> table.get(0, j));
    }
    throw new IllegalArgumentException(
        file
            + ": expected a vector, but found a "
            + Entries.shape(table.rows(), table.columns())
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

  private static SparseMatrix read(Path file, Wanted wanted) throws IOException {
    try (InputStream in = ByteInput.open(file)) {
      if (ByteInput.startsWith(in, NpyArray.MAGIC)) {
        return new NpyArray(in).toMatrix();
      }
      if (ByteInput.startsWith(in, NpzArchive.MAGIC)) {
        return NpzArchive.read(file, in, wanted);
      }
      refuseForeign(new String(ByteInput.peek(in, 300), StandardCharsets.ISO_8859_1));
      Lines lines = new Lines(TextInput.open(in, file.toString()));
      // Without its banner, a list of coordinates must not pass for a table of three columns.
      boolean namedMarket =
          file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(mtx|mm)(\\.gz)?");
      return MatrixMarketReader.findsBanner(lines) || namedMarket
          ? new MatrixMarketReader(lines).read()
          : TableReader.read(lines, wanted);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  private static void refuseForeign(String start) {
    FOREIGN.forEach(
        (magic, advice) -> {
          if (start.matches("(?s)(" + magic + ").*")) {
            throw new IllegalArgumentException("it is " + advice);
          }
        });
  }
}
