package org.qsvt4j.linalg.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedMatrixTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Samples.write(folder.resolve("typed.txt"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3/2 -2~1/4 4",
        "3/2,-2~1/4,4",
        "1,5;-4/2~\u00bc;4",
        "3\u20442^\u22122~1/4^8/2",
        "[1.5 -2; .25 4]",
        "3/2 -2; 1/4 4",
        "1.5, -2;~.25, 4",
        "A = [1.5, -2;  % first row~     1/4, 4];",
        "A = [~1.5 -2~.25 4~]",
        "A = [1.5 ...~ -2; .25 4];",
        "A =~~[3/2, -2]~[1/4, 4]",
        "[1.5 .25; -2 4]'",
        "[[1.5 -2]; [.25 4]]",
        "Rational{Int64}[3//2 -2; 1//4 4]",
        "import numpy as np~A = np.array([[1.5, -2],  # first~ [1/4, 4],], dtype=float)",
        "np.array([[1.5, .25], [-2, 4]]).T",
        "Out[3]= {{3/2, -2}, {2.5`e-1, 4}}",
        "# name: A~# type: matrix~1.5 -2~.25 4",
        "[2 x 2]~1.5 -2~.25 4",
        "size = [2 2]~1.5 -2~.25 4"
      })
  void oneMatrixHoweverItIsTyped(String text) throws IOException {

    assertThat(MatrixFiles.readMatrix(file(text))).isEqualTo(Samples.matrix("1.5 -2 / .25 4"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(1+i)/2,-3i/4~2i,1/4 - i/2",
        "[1/2 + 1i/2, -0.75i; 2i, .25 - .5i]",
        "[.5-.5i -2i; .75i .25+.5i]'",
        "[1//2 + 1//2*im -(3//4)im; 2im 0.25 - 0.5im]",
        "{{1/2 + I/2, (-3*I)/4}, {2 I, 0.25 - 0.5 I}}"
      })
  void complexFractions(String text) throws IOException {
    assertThat(MatrixFiles.readMatrix(file(text)))
        .isEqualTo(Samples.matrix(".5:.5 0:-.75 / 0:2 .25:-.5"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1 .5 3]",
        "b = [1; 1/2; 3];",
        "[1, .5,~3]",
        "{1, 1/2, 3}",
        "[[1],[.5],[3]]",
        "1~1/2~3"
      })
  void oneVectorHoweverItIsTyped(String text) throws IOException {
    assertThat(Samples.asRow(MatrixFiles.readVector(file(text))))
        .isEqualTo(Samples.matrix("1 .5 3"));
  }

  @Test
  void oneFileMayAssignBothAAndB() throws IOException {
    StoredSystem system =
        MatrixFiles.readSystem(file("b = [1 0]'; A = [2 1; 1 2];"), warning -> {});
    assertThat(system.matrix()).isEqualTo(Samples.matrix("2 1 / 1 2"));
    assertThat(Samples.asRow(system.rightHandSide().orElseThrow()))
        .isEqualTo(Samples.matrix("1 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      [1 2; 3]                  | line 1: this row has 1 entries, but the first has 2
      [1 2; 3 4                 | expected a closing bracket, but the file ends
      [1 2; 3 4]/3              | but found '/3'
      [1 2; 3 4] * 2            | but found '* 2'
      A = [1 2; 3 4];~A(1,1) = 5 | line 2: expected an array in brackets
      A = 2*[1 2; 3 4]          | is not a number
      np.diag([1, 2, 4])        | is not a number
      [1 - 2; 3 4]              | '1 - 2' is not a number
      [1,5 2,5; 3 4]            | '5 2' is not a number
      [1:4]                     | '1:4' is not a number
      [pi 2; 3 4]               | 'pi' is not a number
      [[1,2] [3,4]]             | ambiguous
      [1;2;;3;4]                | Julia's ;;
      [(1,2),(3,4)]             | ambiguous
      [[[1,2]],[[3,4]]]         | at most two levels
      {{Sqrt[2], 1}, {1, 2}}    | a bracket opens within a row
      array([[1.5, 2]], dtype=int) | no dtype that would round
      []                        | not a number
      1 000;2 000~3 000;4 000   | is not a number
      1 1/2;2 1/4~3 1/2;4 1/4   | is not a number
      1/0 2~3 4                 | '1/0' is not a finite number
      1/2i 2~3 4                | the unit is ambiguous
      1/2/2024 2~3 4            | '1/2/2024' is not a number
      1/2-3 2~3 4               | '1/2-3' is not a number
      """)
  void whatIsNotPlainNumbersIsRefused(String text, String cause) {
    assertThatThrownBy(() -> MatrixFiles.readMatrix(file(text)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("typed.txt: ", cause);
  }
}
