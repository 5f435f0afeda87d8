package org.qsvt4j.linalg.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.NpyHeader;

class NpyTest {
  @TempDir Path folder;

  private SparseMatrix read(String type, long length, String hex) throws IOException {
    Path file = Files.write(folder.resolve("a.npy"), NpyHeader.forVector(type, length));
    return MatrixFiles.readMatrix(
        Files.write(file, HexFormat.of().parseHex(hex), StandardOpenOption.APPEND));
  }

  @ParameterizedTest
  @CsvSource({
    ">u8,ffffffffffffffff,18446744073709551615",
    ">i8,8000000000000000,-9223372036854775808",
    ">f2,0001,0x1p-24",
    ">f2,fbff,-65504",
    "<f12,00000000000000c0ffbf0000,-1.5",
    "<f16,00000000000000c0ff3f0123456789ab,1.5",
    ">f16,3fff8000000000000000000000000000,1.5",
    ">f16,3ffb999999999999a000000000000000,0.1",
    ">f16,bffd5555555555555555555555555555,-0.3333333333333333"
  })
  void readsTheEdgesOfEachType(String type, String hex, String value) throws IOException {
    assertThat(read(type, 1, hex)).isEqualTo(Samples.matrix(value));
  }

  @ParameterizedTest
  @CsvSource({
    "0000000000000000000000000080ff3f,1.5",
    "00000000000000c0ff3f000000000000,1.5",
    "555555555555555555555555555500c0,-2.6666666666666665"
  })
  void eitherLongDoubleMayFollowAnyNumberOfZeros(String hex, double value) throws IOException {
    SparseMatrix vector = read("<f16", 9001, "00".repeat(16 * 9000) + hex);
    assertThat(vector.nonZeros()).isOne();
    assertThat(vector.get(9000, 0).re()).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({
    "<f8,4000000000000,'',past the limit of 16777216 rows",
    "<f8,2,0000000000000000,ends before all the data",
    "|u1,1,0102,more data than the header declares",
    "<M8[s],1,0000000000000000,not numbers"
  })
  void refusesWhatTheHeaderGetsWrong(String type, long length, String hex, String cause) {
    assertThatThrownBy(() -> read(type, length, hex)).hasMessageContainingAll("a.npy: ", cause);
  }
}
