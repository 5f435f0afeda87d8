package org.qsvt4j.linalg.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qsvt4j.linalg.SparseMatrix;

class MatrixMarketTest {
  @TempDir Path folder;

  private SparseMatrix read(String afterBanner) throws IOException {
    return MatrixFiles.readMatrix(
        Samples.write(folder.resolve("a.mtx"), "%%MatrixMarket " + afterBanner));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      MATRIX Array REAL General~2 2~1~2~3~4                                  | 1 3 / 2 4
      matrix coordinate real general~%~~2 2 3~1 1 1~% c~~1 1 2~ 2^1 1D1 % c  | 3 0 / 10 0
      matrix coordinate real~1 2 1~1.0 2.0 1,5                               | 0 1.5
      matrix coordinate real general~1 1 0                                   | 0
      matrix coordinate real symmetric~2 2 1~1 2 5                           | 0 5 / 5 0
      matrix coordinate pattern symmetric~3 3 2~2 1~2 3                      | 0 1 0 / 1 0 1 / 0 1 0
      matrix coordinate integer skew-symmetric~2 2 2~2 1 5~1 1 0             | 0 -5 / 5 0
      matrix array complex skew-symmetric~2 2~1 2                            | 0 -1:-2 / 1:2 0
      matrix array complex symmetric~2 2~1 1~2 3~4 0                         | 1:1 2:3 / 2:3 4
      matrix array complex Hermitian~2 2~1 0~2 3~4 0                         | 1 2:-3 / 2:3 4
      vector coordinate double general~3 1~2 7                               | 0 / 7 / 0
      vector array real general~2~1~2                                        | 1 / 2
      """)
  void readsEveryKind(String text, String matrix) throws IOException {
    assertThat(read(text)).isEqualTo(Samples.matrix(matrix));
  }

  @Test
  void theBannerDecidesUnderAnyNameAndAfterComments() throws IOException {
    Path file =
        Samples.write(
            folder.resolve("a.txt"),
            "~% saved today~ %matrixmarket matrix coordinate real general~2 2 1~2 1 3");
    assertThat(MatrixFiles.readMatrix(file)).isEqualTo(Samples.matrix("0 0 / 3 0"));
  }

  @Test
  void withoutItsBannerItIsNotTakenForATable() {
    assertThatThrownBy(
            () ->
                MatrixFiles.readMatrix(Samples.write(folder.resolve("a.mtx"), "2 2 2~1 1 1~2 2 1")))
        .hasMessageContaining("line 1: expected '%%MatrixMarket");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      matrix sparse real general                                  | line 1: 'sparse' is not one of
      matrix array pattern general~1 1                            | line 1: a pattern needs
      matrix array real general                                   | ends before the size
      matrix array real general~0 0                               | line 2: the matrix is empty
      matrix array real symmetric~2 3                             | line 2: a symmetric matrix must be square
      matrix array real general~2 1~1                             | line 3: the file ends before all
      matrix array real general~1 1~1~2                           | line 4: there are more entries
      matrix array real general~1 1~5%                            | line 3: '5%' is not a number
      matrix array real general~1 1~inf                           | line 3: 'inf' is not a finite number
      matrix coordinate real general~2 2 1~0 1 1                  | counts from 1
      matrix coordinate real general~2 2 1~1 3 1                  | line 3: expected an index from 1 to 2
      matrix coordinate real general~2 2 1~1 1 1 2                | line 3: expected 3 numbers, but found 4
      matrix coordinate real general~2 2 -1                       | line 2: expected a whole number
      matrix coordinate real general~1 1 2~1 1 1e308~1 1 1e308    | must be finite
      matrix coordinate real symmetric~2 2 2~1 2 1~2 1 1          | (2, 1) and (1, 2) are both listed
      matrix coordinate real skew-symmetric~2 2 1~1 1 1           | line 3: the diagonal
      matrix coordinate complex hermitian~2 2 1~1 1 1 1           | line 3: the diagonal
      matrix coordinate real general~2 2 4000000000000            | line 2: 4000000000000 entries are past the limit
      matrix coordinate real general~2000000000 2000000000 1      | past the limit of 16777216 rows
      matrix array real general~2000000 2000000                   | save it as a sparse
      """)
  void refusesWithTheLineAndTheCause(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("a.mtx: ", cause);
  }
}
