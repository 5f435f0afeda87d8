package org.qsvt4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.StatePreparation;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.circuits.lowering.Lowering;
import org.qsvt4j.circuits.lowering.Resources;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/** The oracles of the examples, as one-qubit gates and CNOTs. */
class LoweredOracleTest {
  @ParameterizedTest
  @ValueSource(strings = {"em-wave:nx=6", "poisson:nx=6", "poisson:nx=3,dims=2"})
  void loweredOraclesKeepTheirBlock(String name) {
    SparseMatrix a = Example.parse(name).problem().matrix();
    Random random = new Random(3);
    ComplexVector probe =
        ComplexVector.generate(
            a.columns(), i -> new Complex(random.nextGaussian(), random.nextGaussian()));
    for (Encoding encoding : List.of(Encoding.BANDED, Encoding.SPARSE)) {
      BlockEncoding lowered = Lowering.oracle(encoding.encode(a));
      Circuit call =
          Circuit.of(
              "call",
              lowered.qubits(),
              Call.of(StatePreparation.of(probe, lowered.systemQubits())),
              Call.of(lowered.circuit()));
      ComplexVector product =
          Emulator.of(Backend.SPARSE)
              .postselect(call, lowered.systemQubits())
              .amplitudes()
              .times(lowered.alpha() * probe.norm());
      assertThat(product.relativeDistance(a.times(probe))).isLessThan(1e-11);
    }
  }

  @Test
  void theEdgesOfAGridCostAFixedAmountForEachIndexBit() {
    long[] cnots =
        IntStream.of(8, 12)
            .mapToObj(nx -> Example.parse("em-wave:nx=" + nx).problem().matrix())
            .mapToLong(
                a -> Resources.of(Encoding.BANDED.encode(a).circuit()).cnots().longValueExact())
            .toArray();
    assertThat(cnots[1] - cnots[0]).isLessThan(4 * 40);
  }
}
