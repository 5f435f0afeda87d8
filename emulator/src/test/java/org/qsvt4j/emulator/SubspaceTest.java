package org.qsvt4j.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.linalg.ComplexVector;

class SubspaceTest {
  private static final Angles ANGLES = Angles.forInversion(9, 1e-4);

  private static ComplexVector agreedAmplitudes(Circuit oracle, ComplexVector b) {
    Circuit circuit = QsvtCircuit.of(new BlockEncoding(oracle, 3, 1), b, ANGLES).circuit();
    ComplexVector sparse = Emulator.of(Backend.SPARSE).postselect(circuit, 3).amplitudes();
    assertThat(
            Emulator.of(Backend.SUBSPACE).postselect(circuit, 3).amplitudes().minus(sparse).norm())
        .isLessThan(1e-10);
    return sparse;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void followsTheSparseBackendAlsoWhenAGateIsCorrupted(int seed) {
    Random random = new Random(seed);
    Circuit oracle = RandomCircuits.of(3 + seed % 3, 60, random);
    ComplexVector b = RandomCircuits.vector(8, random);
    List<Op> corrupted = new ArrayList<>(oracle.ops());
    corrupted.set(30, Gate.of(GateKind.RY, 0.3, 0));
    assertThat(
            agreedAmplitudes(new Circuit("corrupted", oracle.qubits(), corrupted), b)
                .relativeDistance(agreedAmplitudes(oracle, b)))
        .isGreaterThan(1e-3);
  }

  @Test
  void refusesWhatIsNoQsvtCircuit() {
    Circuit circuit = RandomCircuits.of(4, 5, new Random(1));
    assertThatThrownBy(() -> Emulator.of(Backend.SUBSPACE).postselect(circuit, 2))
        .hasMessageContaining("only QSVT circuits");
    assertThatThrownBy(() -> Emulator.of(Backend.SUBSPACE).run(circuit))
        .hasMessageContaining("use auto, dense or sparse");
  }
}
