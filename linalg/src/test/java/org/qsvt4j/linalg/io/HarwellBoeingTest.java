package org.qsvt4j.linalg.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qsvt4j.linalg.SparseMatrix;

class HarwellBoeingTest {
  /** Its fields touch, its title is blank, and a solution follows the right-hand side. */
  private static final String TOUCHING =
      """

           5     1     1     1     2
      RUA      2     2     3     0
      (3I1)   (3I1)   (1P,3D9.2)   (2F4.1)
      F X      1     0
      134
      122
       2.00D+00-1.00D 00-4.00D-01
      -1.0-2.5
       9.0 9.0
      """;

  private final List<String> warnings = new ArrayList<>();

  @TempDir Path folder;

  private StoredSystem read(String text) throws IOException {
    return MatrixFiles.readSystem(Samples.write(folder.resolve("a.hb"), text), warnings::add);
  }

  @Test
  void fieldsMayTouchAndARightHandSideMayFollow() throws IOException {
    StoredSystem system = read(TOUCHING);
    assertThat(system.matrix()).isEqualTo(Samples.matrix("2 0 / -1 -.4"));
    assertThat(Samples.asRow(system.rightHandSide().orElseThrow()))
        .isEqualTo(Samples.matrix("-1 -2.5"));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aRightHandSideMayBeSparse() throws IOException {
    StoredSystem system =
        read(
            "t~6 1 1 1 3~RSA 2 2 2 0~(3I2) (3I2) (2F4.1) (2F4.1)~M 1 1~1 2 3~1 2~2.0 3.0~1 2~2~5.0~");
    assertThat(Samples.asRow(system.rightHandSide().orElseThrow()))
        .isEqualTo(Samples.matrix("0 5"));
  }

  @Test
  void elementsAreAssembled() throws IOException {
    assertThat(
            read("t~3 1 1 1~RSE 3 2 4 6~(3I2) (4I2) (6F4.1)~1 3 5~1 2 3 2~1. -1. 1. 2. -2. 3.~")
                .matrix())
        .isEqualTo(Samples.matrix("1 -1 0 / -1 4 -2 / 0 -2 2"));
    assertThat(read("t~3 1 1 1~RUE 2 1 2 4~(3I2) (4I2) (6F4.1)~1 3~2 1~1. 2. 3. 4.~").matrix())
        .isEqualTo(Samples.matrix("4 2 / 3 1"));
  }

  @Test
  void theFormatPlacesAMissingPointAndSaysSo() throws IOException {
    assertThat(read("t~3 1 1 1~RUA 1 2 2 0~(3I2) (2I2) (1P2F6.2)~1 2 3~1 1~  1250  25.0~").matrix())
        .isEqualTo(Samples.matrix("1.25 2.5"));
    assertThat(warnings).singleElement().asString().contains("'1250' means 1.25");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2     2     3 | 2000000000 2 3 | past the limit of 16777216
      2     2     3 | 2 2 4000000000000 | past the limit of 100000000
      2     2     3 | 2 2 90000000   | does not fit in a heap
      134           | 135            | pointers end at 5
      134           | 154            | must rise
      122           | 123            | row index from 1 to 2
      (3I1)         | (3A1)          | expected a Fortran format
      -4.00D-01     | ''             | line 8: expected 3 numbers
      RUA           | QUA            | another file
      RUA           | RZA            | diagonal of a skew-symmetric
      """)
  void damageIsNamed(String from, String to, String cause) {
    assertThatThrownBy(() -> read(TOUCHING.replace(from, to)))
        .hasMessageContainingAll("a.hb: ", cause);
  }

  @Test
  void aFileCutInItsLastNumberIsRefused() {
    assertThatThrownBy(
            () -> read("t~3 1 1 1~RUA 1 2 2 0~(3I2) (2I2) (2E9.2)~1 2 3~1 1~ 1.00E+05 2.00E+0"))
        .hasMessageContaining("cut short");
  }

  @Test
  void publishedFilesAgreeWithTheirMatrixMarketForms() throws IOException {
    String data = System.getProperty("qsvt.referenceData", "");
    assumeTrue(!data.isEmpty(), "needs -Dqsvt.referenceData=DIR");
    Path matrices = Path.of(data, "matrices");
    for (String name : List.of("west0067.rua", "494_bus.mat")) {
      assertThat(MatrixFiles.readMatrix(matrices.resolve(name), warnings::add))
          .isEqualTo(MatrixFiles.readMatrix(matrices.resolve(name.replaceFirst("\\..*", ".mtx"))));
    }
    SparseMatrix stiffness =
        MatrixFiles.readMatrix(matrices.resolve("bcsstk01.rsa"), warnings::add);
    assertThat(stiffness.nonZeros()).isEqualTo(400);
    assertThat(stiffness).isEqualTo(stiffness.adjoint());
    assertThat(warnings).isEmpty();
  }
}
