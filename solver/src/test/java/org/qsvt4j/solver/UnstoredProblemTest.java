package org.qsvt4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.encoding.BlockEncodings;
import org.qsvt4j.circuits.operators.Box;
import org.qsvt4j.circuits.operators.RightHandSide;
import org.qsvt4j.circuits.operators.Stencil;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.Factorization;
import org.qsvt4j.linalg.SingularMatrixException;
import org.qsvt4j.linalg.SparseMatrix;

class UnstoredProblemTest {
  private static final Solver DEFAULTS = Solver.defaults();
  private static final long EDGE = 123_456_789_012L;

  private static Stencil.Builder laplacian(int qubits) {
    return Stencil.builder(qubits).add(2, 0).add(-1, 1).add(-1, -1);
  }

  private static Problem withOnes(Stencil.Builder a) {
    Stencil stencil = a.build();
    return Problem.of(stencil, RightHandSide.ones(stencil.axes().get(0).size()));
  }

  /** Has no symmetry, so that every mistake looks different. */
  private static Stencil.Builder drift(double sign, long edge) {
    return laplacian(40).add(new Complex(0.5, sign), Box.of(new long[] {7}, new long[] {edge}), 1);
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void aProblemOfComposedGatesIsSolved(Algorithm algorithm) {
    BlockEncoding up = BlockEncodings.shift(3, 1);
    BlockEncoding a =
        BlockEncodings.sum(
            new double[] {3, -1, -1}, BlockEncodings.identity(3), up, BlockEncodings.adjoint(up));
    Circuit prepare = Circuit.of("b", 3, Gate.of(GateKind.RY, 1, 1));
    ComplexVector b = ComplexVector.of(Math.cos(0.5), 0, Math.sin(0.5), 0, 0, 0, 0, 0);
    ComplexVector x = Factorization.of(laplacian(3).add(1, 0).build().matrix()).solve(b);
    Solution solution =
        DEFAULTS.withAlgorithm(algorithm).withKappa(5).withNorm(0.7).solve(Problem.of(a, prepare));
    assertThat(solution.x().relativeDistance(x)).isLessThan(1e-6);
    assertThat(solution.plan().hasClassicalSide()).isFalse();
    assertThat(solution.passed()).isTrue();
    assertThat(solution.successProbability())
        .isGreaterThan(solution.plan().leastPlainProbability());
    assertThat(DEFAULTS.withKappa(1.5).solve(Problem.of(a, prepare)).passed()).isFalse();
  }

  @Test
  void aClosedFormGivesTheKappaThatTheClassicalSideWould() {
    Problem small = withOnes(laplacian(5));
    assertThat(DEFAULTS.withoutClassicalSide().plan(small).kappa())
        .isCloseTo(DEFAULTS.plan(small).kappa(), withinPercentage(1e-3));
    Plan huge = DEFAULTS.withKappa(10).withAmplification(2).plan(withOnes(laplacian(40)));
    assertThat(huge.predictedProbability()).isNaN();
    assertThat(huge.sourcedScale().source()).isEqualTo(Scale.Source.UNKNOWN);
    assertThat(huge.warnings())
        .anyMatch(w -> w.contains("left out"))
        .anyMatch(w -> w.contains("is below"));
    assertThatThrownBy(() -> DEFAULTS.plan(withOnes(laplacian(40).periodic(0))))
        .isInstanceOf(SingularMatrixException.class);
  }

  @Test
  void onlyTheCircuitNeedsKappa() {
    Problem problem = withOnes(drift(1, EDGE));
    assertThatThrownBy(() -> DEFAULTS.plan(problem)).hasMessageContaining("must be given");
    assertThatThrownBy(() -> DEFAULTS.withoutWorkLimit().solve(problem))
        .hasMessageContaining("too large to emulate");
    Validation validation = DEFAULTS.withSampledColumns(10, 1).validate(problem);
    assertThat(validation.plan().hasCircuit()).isFalse();
    assertThat(validation.passed()).isTrue();
    assertThat(validation.columnsChecked()).isEqualTo(problem.operator().edgeColumns().length + 10);
    assertThat(validation.oracle().blockError()).isLessThan(1e-14);
  }

  @Test
  void aSingularStencilStillHasAnOracle() {
    Problem ring = withOnes(laplacian(3).periodic(0));
    assertThat(DEFAULTS.validate(ring).oracle().passed()).isTrue();
    assertThatThrownBy(() -> DEFAULTS.solve(ring)).isInstanceOf(SingularMatrixException.class);
  }

  private static Validation validate(Circuit oracle) {
    return DEFAULTS.withSampledColumns(4, 0).withOracle(oracle).validate(withOnes(drift(1, EDGE)));
  }

  @Test
  void aSampleFindsOneWrongEntryAtTheEdgeOfABox() {
    Validation validation = validate(drift(1, EDGE + 1).build().blockEncoding().circuit());
    assertThat(validation.passed()).isFalse();
    assertThat(validation.worstEntries())
        .singleElement()
        .matches(entry -> entry.row() == EDGE && entry.column() == EDGE + 1);
  }

  @Test
  void aSampleFitsAlphaAndNamesTheUsualMistakes() {
    BlockEncoding right = drift(1, EDGE).build().blockEncoding();
    BlockEncoding conjugate = drift(-1, EDGE).build().blockEncoding();
    List<Op> turned = new ArrayList<>(right.circuit().ops());
    turned.add(new GlobalPhase(0.3, Controls.NONE));
    assertThat(validate(right.circuit()).oracle().alpha())
        .isCloseTo(right.alpha(), withinPercentage(1e-10));
    assertThat(
            List.of(
                right.circuit(),
                conjugate.circuit(),
                BlockEncodings.adjoint(right).circuit(),
                BlockEncodings.adjoint(conjugate).circuit(),
                new Circuit("turned", right.qubits(), turned)))
        .map(oracle -> validate(oracle).oracle().diagnosis())
        .containsExactly(
            Diagnosis.NONE,
            Diagnosis.CONJUGATE,
            Diagnosis.ADJOINT,
            Diagnosis.TRANSPOSE,
            Diagnosis.GLOBAL_PHASE);
  }

  @Test
  void aGivenPreparationMustFitB() {
    SparseMatrix a = SparseMatrix.of(new double[][] {{2, 1, 0}, {0, 2, 1}, {1, 0, 2}});
    Circuit half = Circuit.of("b", 2, Gate.of(GateKind.H, 1));
    Problem problem = Problem.of(a, ComplexVector.of(3, 0, 3));
    Solution solution = DEFAULTS.solve(problem.preparedBy(half));
    assertThat(solution.plan().circuit().preparation().ops()).isEqualTo(half.ops());
    assertThat(solution.x().relativeDistance(DEFAULTS.solve(problem).x())).isLessThan(1e-12);
    assertThatThrownBy(() -> Problem.of(a, ComplexVector.of(3, 1, 3)).preparedBy(half))
        .hasMessageContaining("differ");
    assertThatThrownBy(() -> Problem.of(a, ComplexVector.of(-1, 0, -1)).preparedBy(half))
        .hasMessageContaining("up to a phase");
    assertThatThrownBy(() -> problem.preparedBy(RightHandSide.ones(2).preparation(2)))
        .hasMessageContaining("beyond the 3 rows");
    assertThatThrownBy(() -> problem.preparedBy(Circuit.of("b", 3)))
        .hasMessageContaining("has 3 qubits");
  }

  @Test
  void leastSquaresPassWithoutAClassicalSide() {
    SparseMatrix tall = SparseMatrix.of(new double[][] {{1, 0}, {0, 1}, {1, 1}});
    Solution solution =
        DEFAULTS.withoutClassicalSide().withKappa(3).solve(tall, ComplexVector.of(1, 1, 0));
    assertThat(solution.x().relativeDistance(ComplexVector.of(1.0 / 3, 1.0 / 3))).isLessThan(1e-6);
    assertThat(solution.passed()).isTrue();
    assertThat(solution.plan().leastPlainProbability()).isNaN();
  }
}
