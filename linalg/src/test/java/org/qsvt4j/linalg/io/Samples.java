package org.qsvt4j.linalg.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * The files in samples.zip, which make_samples.py wrote with NumPy, SciPy, pandas, Octave and
 * others.
 */
final class Samples {
  private Samples() {}

  static Map<String, byte[]> all() throws IOException {
    Map<String, byte[]> samples = new TreeMap<>();
    try (InputStream resource = Samples.class.getResourceAsStream("samples.zip");
        ZipInputStream zip = new ZipInputStream(resource)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        samples.put(entry.getName(), zip.readAllBytes());
      }
    }
    return samples;
  }

  /** Builds a matrix from rows such as "1 2:-3 / 0 4", where a colon joins the two parts. */
  static SparseMatrix matrix(String rows) {
    String[] lines = rows.strip().split(" */ *", -1);
    SparseMatrix.Builder matrix =
        SparseMatrix.builder(lines.length, lines[0].split(" +", -1).length);
    for (int i = 0; i < lines.length; i++) {
      String[] cells = lines[i].split(" +", -1);
      for (int j = 0; j < cells.length; j++) {
        String[] parts = (cells[j] + ":0").split(":", -1);
        matrix.add(i, j, Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
      }
    }
    return matrix.build();
  }

  static SparseMatrix asRow(ComplexVector vector) {
    SparseMatrix.Builder row = SparseMatrix.builder(1, vector.size());
    IntStream.range(0, vector.size()).forEach(j -> row.add(0, j, vector.re(j), vector.im(j)));
    return row.build();
  }

  /** Writes text in which ~ stands for a line feed and ^ for a tab. */
  static Path write(Path file, String text) throws IOException {
    return Files.writeString(file, text.replace('~', '\n').replace('^', '\t'));
  }
}
