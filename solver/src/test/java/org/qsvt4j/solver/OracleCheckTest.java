package org.qsvt4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

class OracleCheckTest {
  private static final Random RANDOM = new Random(4);
  private static final SparseMatrix A =
      Matrices.of(8, 8, (i, j) -> Matrices.number(RANDOM, true).times(i.equals(j) ? 9 : 1));

  private static OracleCheck check(BiFunction<Integer, Integer, Complex> encoded) {
    return OracleCheck.of(A, Encoding.SPARSE.encode(Matrices.of(8, 8, encoded)).circuit());
  }

  private static int reversed(int index) {
    return Integer.reverse(index) >>> 29;
  }

  @Test
  void aRightOraclePassesWithItsAlphaFitted() {
    OracleCheck check = check(A::get);
    assertThat(check.diagnosis()).isEqualTo(Diagnosis.NONE);
    assertThat(check.alpha()).isCloseTo(Encoding.SPARSE.encode(A).alpha(), within(1e-12));
    assertThat(check.blockError()).isLessThan(1e-14);
  }

  @Test
  void eachMistakeGetsItsOwnDiagnosis() {
    Map<Diagnosis, BiFunction<Integer, Integer, Complex>> planted =
        Map.of(
            Diagnosis.TRANSPOSE, (i, j) -> A.get(j, i),
            Diagnosis.ADJOINT, (i, j) -> A.get(j, i).conjugate(),
            Diagnosis.CONJUGATE, (i, j) -> A.get(i, j).conjugate(),
            Diagnosis.GLOBAL_PHASE, (i, j) -> A.get(i, j).times(-1),
            Diagnosis.BIT_REVERSED, (i, j) -> A.get(reversed(i), reversed(j)),
            Diagnosis.ENTRIES, (i, j) -> A.get(i ^ 1, j));
    planted.forEach(
        (diagnosis, entry) -> assertThat(check(entry).diagnosis()).isEqualTo(diagnosis));
  }

  @Test
  void twoMistakesAtOnceAreBothNamed() {
    OracleCheck check = check((i, j) -> A.get(j, i).conjugate().times(Complex.polar(1, 0.3125001)));
    assertThat(check.diagnosis()).isEqualTo(Diagnosis.ADJOINT);
    assertThat(check.description()).contains("adjoint", "gphase(-0.3125");
  }

  @Test
  void oneWrongEntryIsTheOnlyOneListed() {
    OracleCheck check = check((i, j) -> i == 2 && j == 5 ? new Complex(30, 0) : A.get(i, j));
    assertThat(check.worstEntries()).hasSize(1);
    OracleCheck.Entry worst = check.worstEntries().get(0);
    assertThat(List.of(worst.row(), worst.column())).containsExactly(2, 5);
    assertThat(worst.encoded().re()).isCloseTo(30, within(1e-9));
  }

  @Test
  void aWrongAlphaIsToldFromWrongGates() {
    OracleCheck check =
        OracleCheck.of(A, new BlockEncoding(Encoding.SPARSE.encode(A).circuit(), 3, 99));
    assertThat(check.diagnosis()).isEqualTo(Diagnosis.ENTRIES);
    assertThat(check.description()).contains("encodes A, but its alpha is", "not 99");
  }

  @Test
  void paddingMayHoldAnythingThatDoesNotTouchTheMatrix() {
    SparseMatrix a = Matrices.tridiagonal(3, -1, 2, false);
    SparseMatrix apart =
        Matrices.of(
            4, 4, (i, j) -> i < 3 && j < 3 ? a.get(i, j) : i.equals(j) ? Complex.I : Complex.ZERO);
    Problem problem = Problem.of(a, ComplexVector.ones(3));
    assertThat(
            Solver.defaults()
                .withOracle(Encoding.SPARSE.encode(apart).circuit())
                .validate(problem)
                .passed())
        .isTrue();
    Circuit touching = Encoding.BANDED.encode(Matrices.tridiagonal(4, -1, 2, false)).circuit();
    Validation validation = Solver.defaults().withOracle(touching).validate(problem);
    assertThat(validation.oracle().worstEntries()).hasSize(2);
    assertThat(validation.solution().orElseThrow().passed()).isFalse();
  }

  @Test
  void anEmptyBlockAndAUnitaryWithoutAncillasAreHandled() {
    SparseMatrix swap = SparseMatrix.of(new double[][] {{0, 3}, {3, 0}});
    Problem problem = Problem.of(swap, ComplexVector.of(1, 2));
    Solver solver = Solver.defaults();
    Validation unitary =
        solver.withOracle(Circuit.of("x", 1, Gate.of(GateKind.X, 0))).validate(problem);
    assertThat(unitary.passed()).isTrue();
    assertThat(unitary.oracle().alpha()).isEqualTo(3);
    Validation empty =
        solver
            .withOracle(Circuit.of("x", 3, Gate.of(GateKind.X, 1), Gate.of(GateKind.X, 2)))
            .validate(problem);
    assertThat(empty.oracle().description()).contains("block is zero");
  }
}
