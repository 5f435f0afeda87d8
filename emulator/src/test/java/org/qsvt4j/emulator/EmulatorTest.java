package org.qsvt4j.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Repeat;
import org.qsvt4j.linalg.ComplexVector;

class EmulatorTest {
  private static Circuit hadamards(int qubits, int count) {
    return new Circuit(
        "spread",
        qubits,
        IntStream.range(0, count).<Op>mapToObj(q -> Gate.of(GateKind.H, q)).toList());
  }

  @ParameterizedTest
  @CsvSource({"6,1,DENSE", "18,4,SPARSE", "18,15,DENSE", "50,15,SPARSE"})
  void autoStaysSparseUntilTheStateFills(int qubits, int spread, Backend expected) {
    Emulation result = Emulator.of(Backend.AUTO).postselect(hadamards(qubits, spread), spread);
    assertThat(result.backend()).isEqualTo(expected);
    assertThat(
            result
                .amplitudes()
                .relativeDistance(
                    ComplexVector.ones(1 << spread).times(Math.pow(0.5, spread / 2.0))))
        .isLessThan(1e-14);
  }

  @ParameterizedTest
  @CsvSource({"20,1,at most", "1,2000000,single precision", "12,100000,too slow"})
  void strangeSaysWhenItIsUseless(int qubits, long gates, String cause) {
    Circuit circuit = Circuit.of("long", qubits, new Repeat(gates, hadamards(1, 1)));
    assertThatThrownBy(() -> Emulator.of(Backend.STRANGE).run(circuit))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(longs = {300, 100_000, 1_000_000_000_000L})
  void countsFollowTheProbabilities(long shots) {
    List<Op> ops =
        IntStream.range(0, 4).<Op>mapToObj(q -> Gate.of(GateKind.RY, 1.2 + 0.2 * q, q)).toList();
    FinalState state = Emulator.of(Backend.AUTO).run(new Circuit("tilt", 4, ops));
    double[] expected = new double[16];
    state.forEachNonZero((basisState, re, im) -> expected[(int) basisState] = re * re + im * im);
    double chiSquare = 0;
    int seeds = 200;
    for (int seed = 0; seed < seeds; seed++) {
      long[] observed = new long[16];
      state
          .counts(shots, seed)
          .forEach((bits, count) -> observed[Integer.parseInt(bits, 2)] = count);
      assertThat(Arrays.stream(observed).sum()).isEqualTo(shots);
      chiSquare += new ChiSquareTest().chiSquare(expected, observed);
    }
    // Its mean is 15 and its variance 30, so too little scatter fails as well as too much.
    assertThat(chiSquare / seeds).isCloseTo(15, within(4 * Math.sqrt(30.0 / seeds)));
    assertThat(state.counts(shots, 7))
        .isEqualTo(state.counts(shots, 7))
        .isNotEqualTo(state.counts(shots, 8));
  }

  @Test
  void anInterruptStopsTheRun() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Emulator.of(Backend.SPARSE).run(hadamards(2, 2)))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
