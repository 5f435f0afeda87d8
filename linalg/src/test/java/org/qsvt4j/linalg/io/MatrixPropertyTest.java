package org.qsvt4j.linalg.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

class MatrixPropertyTest {
  private final Random random = new Random(2024);

  @TempDir Path folder;

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private double number() {
    return random.nextInt(4) == 0
        ? 0
        : random.nextGaussian()
            * Math.pow(10, random.nextBoolean() ? 0 : random.nextInt(-300, 300));
  }

  private SparseMatrix matrix(boolean complex) {
    int rows = random.nextInt(1, 7);
    int columns = random.nextInt(2, 7);
    SparseMatrix.Builder matrix = SparseMatrix.builder(rows, columns);
    for (int k = 0; k < rows * columns; k++) {
      matrix.add(k / columns, k % columns, number(), complex ? number() : 0);
    }
    return matrix.build();
  }

  private Path saved(List<String> lines) throws IOException {
    String text = String.join(any("\n", "\r\n", "\r", "\n\n"), lines) + any("", "\n");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = random.nextBoolean() ? bytes : new GZIPOutputStream(bytes)) {
      out.write(
          (any("", "\uFEFF") + text)
              .getBytes(Charset.forName(any("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"))));
    }
    return Files.write(folder.resolve("saved"), bytes.toByteArray());
  }

  @Test
  void aTableGivesBackEveryDigitInEveryStyle() throws IOException {
    for (int trial = 0; trial < 400; trial++) {
      String form = any("%s", "%s%s%sj", "(%s%s%sj)", "%s%s%si", "%s %s %sim");
      SparseMatrix matrix = matrix(!form.equals("%s"));
      String separator = any(",", ", ", ";", "\t", " ", "   ");
      String point = separator.contains(",") ? "." : any(".", ",");
      String minus = any("-", "\u2212");
      boolean indexed = random.nextBoolean();
      List<String> lines = new ArrayList<>(List.of(any("", "# saved today", "Stiffness matrix")));
      if (indexed) {
        lines.add(
            IntStream.range(0, matrix.columns())
                .mapToObj(j -> separator + "c" + j)
                .collect(Collectors.joining("", "index", "")));
      }
      for (int i = 0; i < matrix.rows(); i++) {
        List<String> cells = new ArrayList<>(indexed ? List.of(Integer.toString(i)) : List.of());
        for (int j = 0; j < matrix.columns(); j++) {
          Complex z = matrix.get(i, j);
          cells.add(
              form.formatted(z.re(), z.im() < 0 ? "-" : "+", Math.abs(z.im()))
                  .replace(".", point)
                  .replace("-", minus));
        }
        lines.add(String.join(separator, cells));
      }
      assertThat(MatrixFiles.readMatrix(saved(lines))).as("%s", lines).isEqualTo(matrix);
    }
  }

  @Test
  void matrixMarketGivesBackEveryDigitInAnyOrderAndLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      for (int trial = 0; trial < 100; trial++) {
        SparseMatrix matrix = matrix(true);
        List<String> lines = new ArrayList<>();
        matrix.forEach(
            (i, j, x, y) -> {
              lines.add(
                  ((i + 1) + " " + (j + 1) + " " + x + " 0").replace("E", any("e", "D", "d")));
              lines.add((i + 1) + "\t" + (j + 1) + "  0 " + y);
            });
        Collections.shuffle(lines, random);
        lines.add(0, matrix.rows() + " " + matrix.columns() + " " + lines.size());
        lines.add(0, "%%MATRIXMARKET MATRIX COORDINATE COMPLEX GENERAL");
        assertThat(MatrixFiles.readMatrix(saved(lines))).as("%s", lines).isEqualTo(matrix);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.csv", "x.mtx", "x.npy"})
  void aWrittenVectorReadsBack(String name) throws IOException {
    for (int size : new int[] {1, 2, 3, 5000}) {
      ComplexVector x = ComplexVector.generate(size, i -> new Complex(number(), number()));
      MatrixFiles.writeVector(folder.resolve(name), x);
      assertThat(Samples.asRow(MatrixFiles.readVector(folder.resolve(name))))
          .isEqualTo(Samples.asRow(x));
    }
  }

  @Test
  void aDamagedFileIsReadOrClearlyRefused() throws IOException {
    for (byte[] sample : Samples.all().values()) {
      for (int trial = 0; trial < 8; trial++) {
        byte[] damaged =
            Arrays.copyOf(sample, trial < 2 ? random.nextInt(sample.length) : sample.length);
        for (int change = 1; change < trial; change++) {
          damaged[random.nextInt(damaged.length)] =
              trial % 2 == 0 ? (byte) random.nextInt() : sample[random.nextInt(sample.length)];
        }
        MatrixFuzzTarget.check(Files.write(folder.resolve("damaged"), damaged));
      }
    }
  }

  @Test
  void aChangedByteInAnArchiveNeverChangesTheMatrix() throws IOException {
    byte[] sample = Samples.all().get("real/blocks.npz");
    SparseMatrix right = MatrixFiles.readMatrix(Files.write(folder.resolve("a.npz"), sample));
    int refused = 0;
    for (int at = 0; at < sample.length; at += 3) {
      byte[] damaged = sample.clone();
      damaged[at] ^= 1;
      try {
        assertThat(MatrixFiles.readMatrix(Files.write(folder.resolve("a.npz"), damaged)))
            .isEqualTo(right);
      } catch (IllegalArgumentException | IOException e) {
        assertThat(e).hasMessageContaining("a.npz: ");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
