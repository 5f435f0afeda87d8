package org.qsvt4j.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.circuits.QsvtSequence;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.linalg.ComplexVector;

/** What every backend owes: the amplitudes of {@link NaiveEmulator}, global phase included. */
class BackendContractTest {
  private static final Angles ANGLES = Angles.forInversion(2, 0.05);

  private static Stream<Backend> wholeStateBackends() {
    return Arrays.stream(Backend.values()).filter(backend -> !byBlock(backend));
  }

  private static boolean byBlock(Backend backend) {
    return backend == Backend.SUBSPACE || backend == Backend.SPECTRAL;
  }

  private static double tolerance(Backend backend) {
    return backend == Backend.STRANGE ? 1e-4 : 1e-12;
  }

  /** Strange is slow, so it gets the same cases on fewer qubits. */
  private static int qubitsFor(Backend backend, int usual) {
    return backend == Backend.STRANGE ? 4 : usual;
  }

  /**
   * A backend that works by blocks sees a circuit only as an oracle. With all qubits in the system,
   * a QSVT circuit around it depends on all of its matrix.
   */
  private static void assertRuns(Backend backend, int qubits, List<Op> ops) {
    Circuit circuit = new Circuit("case", qubits, ops);
    if (byBlock(backend)) {
      Circuit preparation = new Circuit("prepare", qubits, new RandomNodes(0).scramble(qubits));
      BlockEncoding oracle = new BlockEncoding(circuit, qubits, 1);
      assertPostselects(
          backend, new QsvtCircuit(oracle, preparation, Angles.forInversion(1.1, 0.3), 0));
      return;
    }
    assertThat(
            Emulator.of(backend)
                .run(circuit)
                .amplitudes()
                .relativeDistance(NaiveEmulator.run(circuit)))
        .as("%s on %s", backend, ops.get(ops.size() - 1))
        .isLessThan(tolerance(backend));
  }

  private static void assertRunsOnAFullState(Backend backend, int qubits, Op op) {
    List<Op> ops = new RandomNodes(1).scramble(qubits);
    ops.add(op);
    assertRuns(backend, qubits, ops);
  }

  private static void assertPostselects(Backend backend, QsvtCircuit qsvt) {
    int system = qsvt.oracle().systemQubits();
    ComplexVector expected = NaiveEmulator.run(qsvt.circuit()).resized(1 << system);
    assertThat(expected.norm()).isGreaterThan(0.02);
    assertThat(
            Emulator.of(backend)
                .postselect(qsvt.circuit(), system)
                .amplitudes()
                .minus(expected)
                .norm())
        .as("%s with the oracle %s", backend, qsvt.oracle().circuit().ops())
        .isLessThan(tolerance(backend));
  }

  /** Each of three other qubits is no control, a control on 0 or a control on 1. */
  private static List<Controls> everyMix(Register others) {
    List<Controls> mixes = new ArrayList<>();
    for (int ones = 0; ones < 8; ones++) {
      for (int zeros = 0; zeros < 8; zeros++) {
        if ((ones & zeros) == 0) {
          mixes.add(new Controls(others.deposit(ones), others.deposit(zeros)));
        }
      }
    }
    return mixes;
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void everyGateWithEveryMixOfControls(Backend backend) {
    // On seven qubits, targets and controls lie both within a SIMD register and above it.
    List<Register> placements =
        backend == Backend.DENSE || backend == Backend.SPARSE
            ? List.of(
                Register.of(0, 1, 3, 6),
                Register.of(1, 2, 0, 4),
                Register.of(2, 5, 6, 0),
                Register.of(3, 0, 2, 4),
                Register.of(6, 1, 3, 5))
            : List.of(Register.of(1, 3, 0, 2));
    for (Register placement : placements) {
      int qubits = placements.size() > 1 ? 7 : 4;
      for (Controls controls : everyMix(placement.slice(1, 4))) {
        assertRunsOnAFullState(backend, qubits, new GlobalPhase(0.7, controls));
        for (GateKind kind : GateKind.values()) {
          assertRunsOnAFullState(
              backend,
              qubits,
              new Gate(kind, kind.hasAngle() ? 0.7 : 0, placement.get(0), controls));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void everyKindOfNode(Backend backend) {
    RandomNodes random = new RandomNodes(2);
    for (RandomNodes.Kind kind : RandomNodes.Kind.values()) {
      for (int trial = 0; trial < 8; trial++) {
        int qubits = qubitsFor(backend, 7);
        assertRunsOnAFullState(backend, qubits, random.node(kind, qubits));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void randomCircuits(Backend backend) {
    for (int qubits = 1; qubits <= qubitsFor(backend, 8); qubits++) {
      assertRuns(backend, qubits, new RandomNodes(qubits).circuit(qubits, 60).ops());
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void wholeQsvtCircuitsPlainAndAmplified(Backend backend) {
    int qubits = qubitsFor(backend, 7) - 1;
    for (int ancillas = 1; ancillas <= 2; ancillas++) {
      RandomNodes random = new RandomNodes(ancillas);
      List<Op> ops = random.scramble(qubits);
      ops.addAll(random.circuit(qubits, backend == Backend.STRANGE ? 6 : 30).ops());
      BlockEncoding oracle =
          new BlockEncoding(new Circuit("oracle", qubits, ops), qubits - ancillas, 1);
      ComplexVector b = RandomCircuits.vector(1 << oracle.systemQubits(), new Random(ancillas));
      for (int rounds = 0; rounds <= 2; rounds++) {
        assertPostselects(backend, QsvtCircuit.of(oracle, b, ANGLES).withRounds(rounds));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("wholeStateBackends")
  void aSignalSequenceAsAControlledAdjointOnOtherWires(Backend backend) {
    BlockEncoding oracle = new BlockEncoding(new RandomNodes(3).circuit(2, 8), 1, 1);
    Circuit sequence = Circuit.of("sequence", 3, new QsvtSequence(oracle, ANGLES));
    assertRunsOnAFullState(
        backend, 4, new Call(sequence, Register.of(3, 0, 2), true, Controls.onZeros(1)));
  }

  @ParameterizedTest
  @MethodSource("wholeStateBackends")
  void noGatesLeaveTheZeroState(Backend backend) {
    assertThat(Emulator.of(backend).run(Circuit.of("empty", 2)).amplitudes())
        .isEqualTo(ComplexVector.of(1, 0, 0, 0));
  }
}
