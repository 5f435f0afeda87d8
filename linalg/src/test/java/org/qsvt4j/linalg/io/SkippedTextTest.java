package org.qsvt4j.linalg.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SkippedTextTest {
  private final List<String> warnings = new ArrayList<>();

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Samples.write(folder.resolve("a.txt"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "II 1.0~XZ 0.2~XI 0.2~YY 0.1",
        "1.0 II~0.2 XZ",
        "pauli,coefficient~II,1~XZ,0.2+0.1j",
        "II 1 0~XZ 0.2 0.1~ZZ 1 0",
        "I 1~X 0.5",
        "II 2",
        "ii 1~xz 0.2",
        "X0 Z1 0.5~Z0 Z1 0.25",
        "0.5 [X0 Z1] +~0.25 [Y0]",
        "1.0 * II~- 0.2 * XZ",
        "[('II', 1.0),~ ('XZ', 0.2)]"
      })
  void aPauliSumIsNeverATable(String text) {
    assertThatThrownBy(() -> MatrixFiles.readMatrix(file(text))).hasMessageContaining("Pauli sum");
  }

  @Test
  void aVectorMayLabelItsAxesButHoldNoPauliStrings() throws IOException {
    assertThat(Samples.asRow(MatrixFiles.readVector(file("X 1~Y 2~Z 3"))))
        .isEqualTo(Samples.matrix("1 2 3"));
    assertThatThrownBy(() -> MatrixFiles.readVector(file("II 1~XZ 2")))
        .hasMessageContaining("Pauli sum");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      sqrt(2) 1~pi/2 3          | 'sqrt(2)' is not a number
      sqrt(2) pi/2~1 3          | 'sqrt(2)' is not a number
      A = 1 2~3 4               | a title or the first row
      (1,1) 4~(2,1) 3~(2,2) 5   | it may be a place
      """)
  void textThatIsPartOfTheMatrixIsRefused(String text, String cause) {
    assertThatThrownBy(() -> MatrixFiles.readMatrix(file(text))).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      alpha 1~beta 2~gamma 3              | labels such as 'alpha', which leaves a 3 x 1 matrix
      ,0,1~1,3,4~0,1,2                    | '0' on line 3 is out of turn
      ,a,b~b,3,4~a,1,2                    | not that of the columns
      a b~1 2                             | line 1, 'a b', was skipped
      Multiply by 1e-3~1 2~3 4            | line 1, 'Multiply by 1e-3', was skipped
      Common scale factor is 1000~1 2~3 4 | was skipped as a title
      `# scale: 0.5~1 2~3 4`              | was skipped as a comment
      `# transposed~1 2~3 4`              | was skipped as a comment
      `# diagonal~1~2~4`                  | as a 3 x 1 table
      `# 2 x 2~1~2~3~4`                   | as a 4 x 1 table
      % symmetric~2 0~1 2                 | '% symmetric', was skipped
      2 1~1 2~~1 0                        | the gap above line 4
      `2 1~1 2~# b~1 0`                   | form one 3 x 2 matrix
      row,col,value,phase~0,0,1,3.14      | the column 'phase' were skipped
      0,1~1.5,2.5~3.5,4.5                 | skipped as pandas' header
      0,1.5,2.5~1,3.5,4.5                 | skipped as pandas' index
      index,a~5,1~7,3~8,4                 | taken as data
      1,2;3,4                             | decimal marks
      K = [2 1; 1 2]~f = [1 0]            | the matrix is 'K', by its shape; skipped 'f'
      """)
  void whatMightMatterIsNamed(String text, String warning) throws IOException {
    Path file = file(text);
    MatrixFiles.readMatrix(file, warnings::add);
    assertThat(warnings).singleElement().asString().startsWith(file + ": ").contains(warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Stiffness matrix~;x;y~first;4,5;-1~second;-1;2",
        "Matrix A, 2 x 2, 2024~~a,b~1.5,-2~3,4",
        "# sparse symmetric matrix on a 32x32 grid~2 1~~1 2",
        ",0,1~0,1.5,2~1,3,4",
        ",X,Y~X,1,2~Y,3,4",
        "I 0~0 I",
        "# a fit~1 1~1 2~1 3",
        "row,col,re,im,abs,note~0,0,3,4,5,checked"
      })
  void whatCannotMatterPassesInSilence(String text) throws IOException {
    MatrixFiles.readMatrix(file(text), warnings::add);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aRightHandSideThatIsPassedOverIsNamed() throws IOException {
    assertThat(
            MatrixFiles.readSystem(file("A = [2 1; 1 2]~f = [1 0]"), warnings::add).rightHandSide())
        .isEmpty();
    Path archive = Files.write(folder.resolve("a.npz"), Samples.all().get("realVector/system.npz"));
    assertThat(MatrixFiles.readSystem(archive, warnings::add).rightHandSide()).isEmpty();
    assertThat(Samples.asRow(MatrixFiles.readVector(file("b = [1 2; 3 4]"), 2, warnings::add)))
        .isEqualTo(Samples.matrix("1 3"));
    assertThat(warnings)
        .satisfiesExactly(
            first -> assertThat(first).contains("not taken from 'f'"),
            second -> assertThat(second).contains("not taken from 'b'"),
            third -> assertThat(third).contains("all but the first were skipped"));
  }
}
