package org.qsvt4j.linalg.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Samples.write(folder.resolve("table.csv"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-2~3,4",
        "1.5, -2,~3, 4,~",
        "1.5^-2\r\n3^4\r\n\u001a",
        "1.5 -2\r3 4\r",
        "  1.5   -2~~  3 ^ 4  ~",
        "1,5;-2~3;4",
        "1,5;-2;~3;4;~;;",
        "1,5^-2~3^4",
        "1,5 -2,0~3 4",
        "\"1,5\",-2~3,4",
        "1.5|-2~3|4",
        "1.5,^-2~3,^4",
        "1.5\u00a0,\u22122~+3,4.",
        "15D-1 -.2E+01~3f0 4e0",
        "sep=;~1,5;-2~3;4",
        "My matrix~1.5,-2~3,4",
        "Matrix A, 2 x 2, 2024~~a,b~1.5,-2~3,4",
        "Title,~,~1.5,-2~,~3,4",
        "A =~~   1.5000  -2.0000~   3.0000   4.0000",
        "2\u00d72 Matrix{Float64}:~ 1.5  -2.0~ 3.0   4.0",
        "# note~% note~1.5,-2 # first~// note~3,4",
        ",,~,1.5,-2~,3,4",
        "Title~,1.5,-2~,3,4",
        "i,j~1.5,-2~3,4",
        "\"\",\"V1\",\"V2\"~\"1\",1.5,-2~\"2\",3,4",
        "\"V1\" \"V2\"~\"1\" 1.5 -2~\"2\" 3 4",
        "r1,1.5,-2~r2,3,4",
        "```~\uff11\uff0e5,-2~3,4~```",
        "row,col,value,note~0,0,1.5,checked~0,1,-2~1,0,3,~1,1,4,ok",
        ",i,j~i,1.5,-2~j,3,4",
        "name,a,b~first row,1.5,-2~second row,3,4",
        ";1;2~1;1,5;-2~2;3;4",
        "Row,Var1,Var2~1,1.5,-2~2,3,4",
        "node,a,b~0,1.5,-2.0~1,3.0,4.0",
        "col 1,col 2~1.5,-2~3,4",
        "row,col,value~1,1,1~1,2,-2~2,1,3~2,2,4~1,1,0.5",
        "J;I;Re;Im~0;0;1,5;0~1;0;-2;0~0;1;3;0~1;1;4;0",
        "# row col re im~0.0e0 0.0e0 1.5 0~0 1 -2 0~1 0 3 0~1 1 4 0"
      })
  void oneMatrixHoweverItIsWritten(String text) throws IOException {
    assertThat(MatrixFiles.readMatrix(file(text))).isEqualTo(Samples.matrix("1.5 -2 / 3 4"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1+2j,-1j~3,0.5-1e-3j",
        "(1+2j) (-0-1j)~(3+0j) (0.5-0.001j)",
        "1+2i,-i~3,0.5-1E-03i",
        "1 + 2im^0 - 1im~3 + 0im^0.5 - 0.001im",
        "1 + 2im  0 - 1im~3 + 0im  0.5 - 1.0f-3im",
        "(1.0,2.0) (0,-1)~(3,0) (.5,-1D-3)",
        "(1, 2),(0, -1)~3,(.5, -1e-3)",
        "1+2i;\u2212i~3;0,5\u22120,001i",
        "(1+2J), (0+-1j)~3, .5-.001*I"
      })
  void complexNumbersHoweverTheyAreSpelled(String text) throws IOException {
    assertThat(MatrixFiles.readMatrix(file(text)))
        .isEqualTo(Samples.matrix("1:2 0:-1 / 3 .5:-.001"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0,1~1,0                       | 0 1 / 1 0
      0,1~1.5,2.5                   | 0 1 / 1.5 2.5
      0,1,2~3,4,5~6,7,9             | 0 1 2 / 3 4 5 / 6 7 9
      1,2~3,4~5,6                   | 1 2 / 3 4 / 5 6
      1,2,3~2,5,6                   | 1 2 3 / 2 5 6
      1,1~2,1~3,1                   | 1 1 / 2 1 / 3 1
      0,1~1,1~2,1~3,1               | 0 1 / 1 1 / 2 1 / 3 1
      0.0,1~1,2~3,4                 | 0 1 / 1 2 / 3 4
      1,0,0~1,1,1~1,2,4~1,3,9       | 1 0 0 / 1 1 1 / 1 2 4 / 1 3 9
      x,re,im~0.5,1,2~1.5,3,4       | .5 1 2 / 1.5 3 4
      1,i~-i,2                      | 1 0:1 / 0:-1 2
      i,0~0,i                       | 0:1 0 / 0 0:1
      1,234;2~3;4                   | 1.234 2 / 3 4
      1.234;2~3;4                   | 1.234 2 / 3 4
      1.234,5;2~3;1.000.000         | 1234.5 2 / 3 1e6
      "1,234.5",2~3,4               | 1234.5 2 / 3 4
      1e-170 1e170~0.1-100 0        | 1e-170 1e170 / 1e-101 0
      7                             | 7
      """)
  void dataThatResemblesLabelsIsKept(String text, String matrix) throws IOException {
    assertThat(MatrixFiles.readMatrix(file(text))).isEqualTo(Samples.matrix(matrix));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      1.5~2~3                         | 0 | 1.5 2 3
      1.5 2 3                         | 0 | 1.5 2 3
      b~1,5~2~3                       | 0 | 1.5 2 3
      1,5;~2,5;                       | 0 | 1.5 2.5
      1,5                             | 0 | 1 5
      index,value~2,3~0,1.5~1,2       | 0 | 1.5 2 3
      i,re,im,abs~1,3,4,5~2,1,0,1     | 0 | 3:4 1
      0~0.5~1.5                       | 3 | 0 .5 1.5
      0~0.5~1.5                       | 2 | .5 1.5
      0~0.5~1.5                       | 0 | 0 .5 1.5
      0~1.0~2.0                       | 3 | 0 1 2
      0~0~0                           | 3 | 0 0 0
      """)
  void vectorsAreRowsOrColumns(String text, int size, String vector) throws IOException {
    assertThat(Samples.asRow(MatrixFiles.readVector(file(text), size)))
        .isEqualTo(Samples.matrix(vector));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ~ ~                       | it is empty
      a,b~c,d                   | line 2: expected a Matrix Market file
      1,2~3                     | line 2: this row has 1 entries, but the row on line 1 has 2
      2 2 2~1 2~3 4             | line 2: this row has 2 entries
      1,2,3~4,,6~7,8,9          | line 2: column 2 is empty
      1^^2~^3^4~5^6^            | line 1: column 2 is empty
      ,1~2,3                    | line 1: column 1 is empty
      1,2~3,4~,5                | line 3: column 1 is empty
      x,2~3,4                   | line 1: 'x' is not a number
      1,2~x,4                   | line 2: 'x' is not a number
      1,x~3,4                   | line 1: 'x' is not a number
      1.o,2.o~3,4               | line 1: '1.o' is not a number
      1,2~3,4x                  | line 2: '4x' is not a number
      1,2~3,4~the end           | line 3: 'the end' is not a number
      nan,NaN~3,4               | line 1: 'nan' is not a finite number
      `#N/A,1~3,4`              | line 1: '#N/A' is not a finite number
      1,2~3,1e999               | line 2: '1e999' is not a finite number
      1,2~0x10,4                | '0x10' is not a number
      1,2~3d,4                  | '3d' is not a number
      1,2~-,4                   | '-' is not a number
      1,(2)~3,4                 | parentheses are ambiguous
      1,234^2~3^4               | line 1: '1,234' is ambiguous
      1,5;2~1.234;4             | line 2: '1.234' is ambiguous
      1,2;~3,4;                 | ambiguous
      0,1~1,2~3,4               | line 1: this row is ambiguous
      0,5,2~1,3,4               | line 1: the first column is ambiguous
      re0,im0,re1,im1~1,2,3,4   | several imaginary parts
      row,col,re,im~0,0,1,~1,1,2, | line 2: a cell is empty
      row,col,re,im~0,0,1,0~1,1,2,5,0 | line 3: this row has 5 entries
      row,col,value~0,-1,2      | line 2: expected a whole number
      row,col,value~2e9,1,2     | past the limit of 16777216
      """)
  void aBadMatrixIsRefusedWithItsCause(String text, String cause) {
    assertThatThrownBy(() -> MatrixFiles.readMatrix(file(text)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("table.csv: ", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1,5~2,5                   | ambiguous: add the header re,im
      1 2 3~4 5 6~7 8 9         | expected a vector, but found a 3 x 3 matrix
      1 2 3~4 5 6               | expected a vector, but found a 2 x 3 matrix
      0~1~2                     | line 1: the vector has 3 entries, but 2 are needed
      index,re,im~0,1,0~0,2,0   | line 3: index 0 appears twice
      index,re,im~0,1,0~2,2,0   | index 1 is missing
      """)
  void aBadVectorIsRefusedWithItsCause(String text, String cause) {
    assertThatThrownBy(() -> MatrixFiles.readVector(file(text), 2))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }
}
