package org.qsvt4j.circuits.lowering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.qsvt4j.circuits.BasisStates.state;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.PermutationTable;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.circuits.RandomOps;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.Repeat;
import org.qsvt4j.circuits.StatePreparation;
import org.qsvt4j.estimation.AngleSettings;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.linalg.ComplexVector;

/** Checks lowering against a simulator that runs each node directly. */
class LoweringTest {
  /** Equal unit vectors on the circuit's own qubits also show that the workspace ends clean. */
  private static void assertSameAction(Circuit circuit, Circuit start, Object seed) {
    LoweredCircuit lowered = Lowering.lower(circuit);
    Circuit expected = Circuit.of("expected", circuit.qubits(), Call.of(start), Call.of(circuit));
    Circuit actual =
        Circuit.of("actual", lowered.qubits(), Call.of(start), Call.of(lowered.toCircuit()));
    assertThat(state(actual, circuit.qubits()).relativeDistance(state(expected, circuit.qubits())))
        .as("case %s", seed)
        .isLessThan(1e-11);
    assertThat(GateCounts.of(lowered.resources()))
        .as("case %s", seed)
        .isEqualTo(GateCounts.unrolled(lowered.toCircuit()));
  }

  private static long cnots(int qubits, Op... ops) {
    return Resources.of(Circuit.of("part", qubits, ops)).cnots().longValueExact();
  }

  @Test
  void everyKindOfLeafKeepsItsAction() {
    for (int seed = 0; seed < 400; seed++) {
      RandomOps random = new RandomOps(1 + seed % 7, new Random(seed * 7919L));
      assertSameAction(random.circuit(1 + seed % 3), random.scramble(), seed);
    }
  }

  @Test
  void callsAndRepeatsKeepTheirAction() {
    for (int seed = 0; seed < 20; seed++) {
      Random source = new Random(seed * 7919L);
      RandomOps random = new RandomOps(4, source);
      Circuit loop =
          Circuit.of("loop", 3, new Repeat(seed % 4, new RandomOps(3, source).circuit(2)));
      Register order = random.shuffled();
      Call moved =
          new Call(
              loop,
              order.slice(0, 3),
              seed % 2 == 0,
              Controls.equalTo(order.slice(3, 4), seed / 2));
      assertSameAction(
          Circuit.of("tree", 4, moved, Call.adjointOf(loop), Call.of(random.circuit(1))),
          random.scramble(),
          seed);
    }
  }

  @Test
  void aSequenceOfAnyOracleKeepsItsActionWithAndWithoutAmplification() {
    Angles angles = AngleSettings.defaults().angles(1.5, 0.2);
    for (int seed = 0; seed < 120; seed++) {
      Random source = new Random(seed * 7919L);
      int qubits = 2 + seed % 5;
      int system = 1 + source.nextInt(qubits);
      RandomOps random = new RandomOps(qubits, source);
      QsvtCircuit qsvt =
          QsvtCircuit.of(
                  new BlockEncoding(random.circuit(3), system, 1),
                  random.vector(1 << system),
                  angles)
              .withRounds(seed % 4 == 0 ? 1 : 0);
      assertSameAction(qsvt.circuit(), new RandomOps(qubits + 1, source).scramble(), seed);
    }
  }

  @Test
  void aDilationOfTwoByTwoTakesOneCnotForEachCall() {
    Circuit dilation =
        Circuit.of(
            "dilation",
            2,
            Gate.of(GateKind.RY, 0.4, 0),
            new Multiplexor(GateKind.RY, 1, Register.of(0), AngleTable.of(0.3, 2.4), Controls.NONE),
            Gate.of(GateKind.RY, -1.1, 0));
    Angles angles = AngleSettings.defaults().angles(3, 0.1);
    Circuit circuit =
        QsvtCircuit.of(new BlockEncoding(dilation, 1, 1), ComplexVector.of(1, 2), angles).circuit();
    assertSameAction(circuit, new RandomOps(3, new Random(1)).scramble(), "dilation");
    assertThat(Resources.of(circuit).cnots().longValueExact())
        .isLessThanOrEqualTo(angles.degree() + 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 1000})
  void largePermutationsKeepTheirAction(int moved) {
    Random random = new Random(moved);
    PermutationTable table =
        PermutationTable.of(
            random.longs(0, 1024).distinct().limit(moved).toArray(),
            random.longs(0, 1024).distinct().limit(moved).toArray());
    Circuit circuit =
        Circuit.of("table", 10, new Permutation(Register.range(0, 10), table, Controls.NONE));
    assertSameAction(
        circuit, StatePreparation.of(new RandomOps(10, random).vector(128), 10), moved);
    assertThat(Resources.of(circuit).cnots().longValueExact())
        .isLessThan(Math.min(70L * moved, 11 * 1024));
  }

  @Test
  void tooWideACircuitIsCountedButNotWritten() {
    LoweredCircuit lowered =
        Lowering.lower(
            Circuit.of(
                "wide",
                62,
                Gate.of(GateKind.X, 61).when(Controls.equalTo(Register.range(0, 61), 9))));
    assertThat(lowered.resources().cnots()).isEqualTo(360);
    assertThatThrownBy(lowered::toCircuit).hasMessageContaining("121 qubits");
  }

  @Test
  void longAddersKeepTheirAction() {
    Register system = Register.range(0, 9);
    long[] constants = {1, -1, 256, 257, 255, -16, 16, 77};
    List<Op> ops =
        IntStream.range(0, 8)
            .<Op>mapToObj(
                k ->
                    new AddConstant(
                        system, constants[k], Controls.equalTo(Register.range(9, 12), k)))
            .toList();
    assertSameAction(
        new Circuit("move", 12, ops), new RandomOps(12, new Random(2)).scramble(), "adders");
  }

  @Test
  void costsGrowLinearlyWithTheControlsAndTheRegister() {
    for (int n : new int[] {10, 20}) {
      Register register = Register.range(0, n);
      assertThat(cnots(n + 1, Gate.of(GateKind.X, n).when(Controls.equalTo(register, 5))))
          .isEqualTo(6L * (n - 1));
      assertThat(cnots(n + 1, new AddConstant(register, 1, Controls.onOnes(n)))).isLessThan(7L * n);
      assertThat(
              cnots(
                  n + 1,
                  new AddConstant(register, 1, Controls.onOnes(n)),
                  new AddConstant(register, -1, Controls.onZeros(n))))
          .isLessThan(9L * n);
    }
  }

  @Test
  void aMultiplexorPaysOnlyForTheBitsThatMatter() {
    double[] twoBits =
        IntStream.range(0, 256).mapToDouble(key -> Math.sqrt(1 + (key & 0b100100))).toArray();
    double[] linear = IntStream.range(0, 256).mapToDouble(key -> 0.01 * key).toArray();
    assertThat(
            cnots(
                9,
                new Multiplexor(
                    GateKind.RY, 8, Register.range(0, 8), AngleTable.of(twoBits), Controls.NONE)))
        .isEqualTo(4);
    assertThat(
            cnots(
                9,
                new Multiplexor(
                    GateKind.RY, 8, Register.range(0, 8), AngleTable.of(linear), Controls.NONE)))
        .isEqualTo(16);
  }

  @Test
  void countsBeyondALongStayExact() {
    Circuit pair =
        Circuit.of(
            "pair", 2, Gate.of(GateKind.H, 0), Gate.of(GateKind.X, 1).when(Controls.onOnes(0)));
    Circuit inner = Circuit.of("inner", 2, new Repeat(1L << 50, pair));
    Resources costs = Resources.of(Circuit.of("outer", 2, new Repeat(1L << 50, inner)));
    assertThat(costs.cnots()).isEqualTo(BigInteger.TWO.pow(100));
    assertThat(costs.depth()).isEqualTo(BigInteger.TWO.pow(101));
  }

  @Test
  void theTCountFollowsItsModel() {
    Gate toffoli = Gate.of(GateKind.X, 2).when(Controls.onOnes(0, 1));
    Resources exact = Resources.of(Circuit.of("toffoli", 3, toffoli));
    assertThat(exact.tCount(1e-3)).isEqualTo(7);
    assertThat(exact.toffolis()).isEqualTo(1);
    assertThat(cnots(4, toffoli, Gate.of(GateKind.X, 3).when(Controls.onOnes(2)), toffoli))
        .isEqualTo(7);
    assertThat(Resources.of(Circuit.of("turn", 1, Gate.of(GateKind.RZ, 0.3, 0))).tCount(1e-3))
        .isEqualTo(30);
  }
}
