package org.qsvt4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

class OracleCircuitTest {
  private static final Solver SOLVER = Solver.defaults();

  /** An even seed gives constant diagonals, whose symmetry makes many orders look alike. */
  private static Problem banded(int size, int seed) {
    Random random = new Random(seed);
    SparseMatrix.Builder a = SparseMatrix.builder(size, size);
    for (int i = 0; i < size; i++) {
      a.add(i, i, 3, seed % 2 * random.nextDouble());
      if (i > 0) {
        a.add(i, i - 1, -1, 0).add(i - 1, i, -1 + seed % 2 * random.nextDouble(), 0);
      }
    }
    return Problem.of(a.build(), ComplexVector.ones(size));
  }

  private static Circuit shuffled(BlockEncoding oracle, int seed, boolean adjoint) {
    List<Integer> wires = new ArrayList<>(IntStream.range(0, oracle.qubits()).boxed().toList());
    Collections.shuffle(wires, new Random(seed));
    Register places = Register.of(wires.stream().mapToInt(Integer::intValue).toArray());
    return Circuit.of(
        "foreign",
        oracle.qubits(),
        new Call(oracle.circuit(), places, adjoint, Controls.NONE),
        new GlobalPhase(0.7, Controls.NONE));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 16, 27, 256})
  void anyOrderOfTheQubitsAndAnyPhaseAreFound(int size) {
    Problem problem = banded(size, size);
    BlockEncoding own = SOLVER.withEncoding(Encoding.BANDED).plan(problem).oracle();
    OracleCircuit foreign = OracleCircuit.of(shuffled(own, size, false));
    Validation found =
        SOLVER.withOracle(foreign.withAutoSystem().withAutoPhase()).validate(problem);
    assertThat(found.passed()).isTrue();
    assertThat(found.oracle().alpha()).isCloseTo(own.alpha(), within(1e-10));

    Circuit undeclared = shuffled(own, size, false);
    Validation diagnosed = SOLVER.withOracle(OracleCircuit.of(undeclared)).validate(problem);
    assertThat(OracleCheck.of(problem.matrix(), undeclared).passed()).isFalse();
    assertThat(diagnosed.oracleSettings())
        .isEqualTo(found.oracleSettings())
        .contains("withPhase(-0.");
  }

  @Test
  void aSearchNeverHidesAnotherMistake() {
    Problem problem = banded(13, 1);
    BlockEncoding own = SOLVER.withEncoding(Encoding.BANDED).plan(problem).oracle();
    OracleCircuit inverted = OracleCircuit.of(shuffled(own, 3, true));
    Validation found =
        SOLVER.withOracle(inverted.withAutoSystem().withAutoPhase()).validate(problem);
    assertThat(found.oracle().diagnosis()).isEqualTo(Diagnosis.ADJOINT);
    assertThat(found.oracleSettings()).isEmpty();

    OracleCircuit turned = OracleCircuit.of(shuffled(own, 3, false));
    assertThat(SOLVER.withOracle(turned.withAutoSystem()).validate(problem).passed()).isFalse();
    assertThat(SOLVER.withOracle(turned.withAutoPhase()).validate(problem).passed()).isFalse();
  }

  /** Encodes diag(1, cos(1 + slip)). */
  private static Validation slipped(Solver solver, double slip, double... b) {
    SparseMatrix a = SparseMatrix.of(new double[][] {{1, 0}, {0, Math.cos(1)}});
    Gate turn = Gate.of(GateKind.RY, 2 * (1 + slip), 1).when(Controls.onOnes(0));
    return solver
        .withOracle(Circuit.of("rounded", 2, turn), 1)
        .validate(Problem.of(a, ComplexVector.of(b)));
  }

  @Test
  void roundingIsJudgedByItsEffectOnX() {
    Validation slight = slipped(SOLVER, 1e-7, 0, 1);
    assertThat(slight.oracle().passed()).isTrue();
    assertThat(slight.effectOnX()).isCloseTo(1e-7 * Math.tan(1), within(1e-12));
    assertThat(slight.plan().warnings()).isEmpty();
    assertThat(slipped(SOLVER.withTolerance(1e-8), 1e-7, 0, 1).oracle().passed()).isFalse();

    Validation coarse = slipped(SOLVER, 1e-5, 0, 1);
    assertThat(coarse.oracle().passed()).isFalse();
    assertThat(coarse.oracleSettings()).isEqualTo("withError(6e-05)");
    assertThat(coarse.plan().warnings()).singleElement().asString().startsWith("x will be wrong");
    assertThat(slipped(SOLVER.withError(6e-5), 1e-5, 0, 1).passed()).isTrue();
    Validation tolerated = slipped(SOLVER.withTolerance(1e-4), 1e-5, 0, 1);
    assertThat(tolerated.oracle().passed()).isTrue();
    assertThat(tolerated.plan().warnings()).singleElement().asString().contains("may miss");
  }

  @Test
  void aWrongEntryFailsEvenIfThisBNeverMeetsIt() {
    Validation lucky = slipped(SOLVER, 0.1, 1, 0);
    assertThat(lucky.oracle().diagnosis()).isEqualTo(Diagnosis.ENTRIES);
    assertThat(lucky.plan().warnings()).first().asString().contains("for this b");
  }

  @Test
  void aSystemThatCannotBeIsRefused() {
    OracleCircuit three = OracleCircuit.of(Circuit.of("idle", 3));
    assertThatThrownBy(() -> three.withSystem(3)).hasMessageContaining("qubits are 0 to 2");
    assertThatThrownBy(() -> three.withSystem(1, 1)).hasMessageContaining("named twice");
    assertThatThrownBy(() -> SOLVER.withOracle(three.withSystem(2)).plan(banded(4, 0)))
        .hasMessageContaining("needs 2 system qubits");
    assertThatThrownBy(() -> three.withAutoSystem().withAlpha(1).blockEncoding())
        .hasMessageContaining("no stored matrix");
  }
}
