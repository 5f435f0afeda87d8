package org.qsvt4j.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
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
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.Repeat;
import org.qsvt4j.circuits.SingularValueTransform;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.circuits.lowering.Lowering;
import org.qsvt4j.emulator.internal.sparse.BlockExtraction;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.PhaseSequence;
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
  void nothingIsUnrolled() {
    Circuit turn = Circuit.of("turn", 2, Gate.of(GateKind.RY, 1e-7, 1).when(Controls.onOnes(0)));
    Circuit shared = turn;
    for (int level = 0; level < 22; level++) {
      shared = Circuit.of("twice", 2, Call.of(shared), Call.of(shared));
    }
    for (Circuit oracle : List.of(shared, Circuit.of("rounds", 2, new Repeat(1 << 22, turn)))) {
      assertThat(Emulator.block(new BlockEncoding(oracle, 1, 1)).get(1, 1).re())
          .isCloseTo(Math.cos(1e-7 * (1 << 21)), within(1e-9));
    }
  }

  @Test
  void threadsChangeNoBitAndABlockIsFoundOnce() {
    BlockEncoding oracle = new BlockEncoding(RandomCircuits.of(11, 25, new Random(2)), 10, 1);
    SparseMatrix alone = Emulator.of(Backend.AUTO).withThreads(1).blockOf(oracle);
    Circuit copy = new Circuit(oracle.circuit().name(), 11, oracle.circuit().ops());
    assertThat(Emulator.block(new BlockEncoding(copy, 10, 2))).isSameAs(alone);
    BlockExtraction.forget();
    assertThat(Emulator.block(oracle)).isNotSameAs(alone).isEqualTo(alone);
  }

  /** The low degrees go column by column, and the high ones by the singular vectors. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4, 7, 400_000, 400_001})
  void aTransformInsideAnOracleIsAppliedByItsBlock(int degree) {
    Random random = new Random(degree);
    double[] theta = new double[degree + 1];
    for (int j = 0; j <= degree / 2; j++) {
      theta[j] = random.nextGaussian() / Math.sqrt(theta.length);
      theta[degree - j] = theta[j];
    }
    // No singular value is near 1, where so rough a polynomial would magnify its rounding by d².
    Circuit damped =
        Circuit.of(
            "damped", 4, Call.of(RandomCircuits.of(3, 20, random)), Gate.of(GateKind.RY, 1, 3));
    BlockEncoding inner = new BlockEncoding(damped, 2, 1);
    Circuit body =
        new Circuit(
            "transform", 5, SingularValueTransform.of(inner, PhaseSequence.of(theta)).ops());
    Call scramble = Call.of(RandomCircuits.of(3, 20, random));
    Call call = new Call(body, Register.of(2, 0, 3, 4, 5), degree % 3 == 1, Controls.onOnes(1));
    Call prepare = Call.of(RandomCircuits.of(3, 20, random));
    // The second oracle does not leave the transform's ancillas at zero, so it needs the gates.
    for (Op before : degree < 10 ? List.of(scramble, Gate.of(GateKind.H, 3)) : List.of(scramble)) {
      Circuit oracle = Circuit.of("outer", 6, before, call, scramble);
      Emulator other = Emulator.of(degree < 10 ? Backend.DENSE : Backend.SUBSPACE);
      ComplexVector expected =
          other.postselect(Circuit.of("run", 6, prepare, Call.of(oracle)), 3).amplitudes();
      ComplexVector input = Emulator.of(Backend.DENSE).run(prepare.body()).amplitudes();
      assertThat(
              Emulator.block(new BlockEncoding(oracle, 3, 1))
                  .times(input)
                  .relativeDistance(expected))
          .isLessThan(degree < 10 ? 1e-12 : 1e-9);
    }
  }

  @Test
  void anOracleMayHoldATransformOfAnyDegree() {
    BlockEncoding oracle =
        Encoding.SPARSE.encode(SparseMatrix.of(new double[][] {{1, 2}, {2, -3}}));
    Angles angles = Angles.forInversion(1e10, 1e-6);
    SparseMatrix inverse =
        Emulator.block(SingularValueTransform.of(oracle, angles).blockEncoding());
    ComplexVector b = ComplexVector.of(1, 2);
    assertThat(
            Emulator.block(oracle)
                .times(inverse.times(b))
                .relativeDistance(b.times(angles.eta() / 1e10)))
        .isLessThan(1e-6);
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
