package org.qsvt4j.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.circuits.lowering.Lowering;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

class BlockExtractionTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLoweredOracleGivesTheSameBlockWithNoStrayEntries(boolean scattered) {
    Random random = new Random(3);
    SparseMatrix.Builder builder = SparseMatrix.builder(16, 16);
    for (int row = 0; row < 16; row++) {
      builder.add(row, row, 1 + random.nextDouble(), 0);
      builder.add(row, scattered ? random.nextInt(16) : (row + 1) % 16, random.nextGaussian(), 0);
    }
    SparseMatrix a = builder.build();
    BlockEncoding oracle =
        Lowering.oracle((scattered ? Encoding.SPARSE : Encoding.BANDED).encode(a));
    SparseMatrix block = Emulator.block(oracle);
    assertThat(block.nonZeros()).isEqualTo(a.nonZeros());
    assertThat(block.isReal()).isTrue();
    ComplexVector x = RandomCircuits.vector(16, random);
    assertThat(block.times(x).times(oracle.alpha()).relativeDistance(a.times(x))).isLessThan(1e-12);
  }

  @Test
  void noiseFromGatesThatCancelIsNoEntry() {
    Circuit scramble = RandomCircuits.of(6, 400, new Random(5));
    Circuit identity = Circuit.of("identity", 6, Call.of(scramble), Call.adjointOf(scramble));
    assertThat(Emulator.block(new BlockEncoding(identity, 5, 1)).nonZeros()).isEqualTo(32);
  }

  @Test
  void anOracleMayUseAll62Qubits() {
    Circuit oracle = Circuit.of("wide", 62, Gate.of(GateKind.RY, 1, 61).when(Controls.onOnes(0)));
    SparseMatrix block = Emulator.block(new BlockEncoding(oracle, 3, 1));
    assertThat(block.nonZeros()).isEqualTo(8);
    assertThat(block.get(6, 6).re()).isEqualTo(1);
    assertThat(block.get(7, 7).re()).isCloseTo(Math.cos(0.5), within(1e-15));
  }
}
