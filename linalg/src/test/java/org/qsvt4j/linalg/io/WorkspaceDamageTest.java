package org.qsvt4j.linalg.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.io.internal.matlab.Mat5Reader;

class WorkspaceDamageTest {
  @TempDir Path folder;

  private SparseMatrix read(byte[] bytes) throws IOException {
    return MatrixFiles.readMatrix(Files.write(folder.resolve("saved"), bytes));
  }

  @ParameterizedTest
  @ValueSource(strings = {"complex/sparse.v7.mat", "complex/csc.scipy5.mat", "real/sparse.v4.mat"})
  void everyTruncationIsRefused(String name) throws IOException {
    byte[] whole = Samples.all().get(name);
    for (int length = 20; length < whole.length; length += 3) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut)).hasMessageContaining("saved: ");
    }
  }

  @Test
  void aChangedByteInACompressedVariableNeverChangesTheMatrix() throws IOException {
    byte[] whole = Samples.all().get("complex/sparse.v7.mat");
    SparseMatrix right = read(whole);
    for (int at = Mat5Reader.HEADER_BYTES; at < whole.length; at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 4;
      try {
        assertThat(read(damaged)).isEqualTo(right);
      } catch (IllegalArgumentException | IOException e) {
        assertThat(e).hasMessageContaining("saved: ");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "tall/dense.scipy5.mat,160,2000000000,past the limit of 16777216",
    "tall/dense.scipy5.mat,160,10000000,damaged or cut short",
    "tall/csc.scipy5.mat,180,2000000000,past the limit of 100000000",
    "tall/scipy4.mat,4,2000000000,damaged or cut short",
    "real/sparse.v4.mat,4,90000000,does not fit in a heap"
  })
  void aFalseSizeAllocatesNothing(String name, int at, int size, String cause) throws IOException {
    byte[] bytes = Samples.all().get(name);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(at, size);
    assertThatThrownBy(() -> read(bytes)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "diagonal/real.txt,rows: 3,rows: 2,more entries than the header declares",
    "real/full.txt,rows: 4,rows: 5,ends before all the entries",
    "real/full.txt,rows: 4,rows: 4e12,past the limit of 16777216",
    "real/sparse.txt,nnz: 11,nnz: 4e12,past the limit of 100000000",
    "real/sparse.txt,columns: 4,columns: 3,expected an index from 1 to 3",
    "fallingVector/range.txt,7 ,7e12 ,past the limit of 16777216"
  })
  void aFalseOctaveHeaderIsNamed(String name, String from, String to, String cause)
      throws IOException {
    String text = new String(Samples.all().get(name), StandardCharsets.UTF_8).replace(from, to);
    assertThatThrownBy(() -> read(text.getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining(cause);
  }

  @Test
  void anUnknownBinaryFileIsCalledThat() {
    Random random = new Random(10);
    for (int trial = 0; trial < 200; trial++) {
      ByteBuffer raw =
          ByteBuffer.allocate(512)
              .order(trial % 2 == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      while (raw.hasRemaining()) {
        switch (trial % 5) {
          case 0 -> raw.putDouble(random.nextInt(9));
          case 1 -> raw.putDouble(random.nextGaussian());
          case 2 -> raw.putInt(random.nextInt(9, 100));
          case 3 -> raw.putFloat(random.nextInt(9));
          default -> raw.putLong(random.nextLong());
        }
      }
      assertThatThrownBy(() -> read(raw.array()))
          .hasMessageContaining("binary file of an unknown format");
    }
  }
}
