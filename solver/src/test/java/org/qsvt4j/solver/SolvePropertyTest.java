package org.qsvt4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SingularMatrixException;
import org.qsvt4j.linalg.SparseMatrix;

/** Whole solves of seeded random systems, against a dense SVD from another library. */
class SolvePropertyTest {
  private static final double ERROR = 1e-6;
  private static final Solver SOLVER = Solver.defaults().withError(ERROR);

  private static SparseMatrix wellConditioned(Random random) {
    while (true) {
      SparseMatrix a = Matrices.any(random, 12);
      if (new SingularValueDecomposition(Matrices.realForm(a)).getConditionNumber() < 15) {
        return a;
      }
    }
  }

  @Test
  void anyShapeEncodingAndScaleGivesThePseudoInverse() {
    List<Encoding> encodings = List.of(Encoding.AUTO, Encoding.BANDED, Encoding.SPARSE);
    double[][] scales = {{1, 1}, {1e-170, 1e-170}, {1e170, 1e170}, {1e170, 1}, {1, 1e-170}};
    for (int seed = 0; seed < 90; seed++) {
      Random random = new Random(seed);
      SparseMatrix a = wellConditioned(random);
      ComplexVector b = Matrices.vector(random, a.rows());
      double[] scale = scales[seed % scales.length];
      Solution solution =
          SOLVER
              .withEncoding(encodings.get(seed % encodings.size()))
              .withPreconditioner(Preconditioner.values()[seed % 2])
              .withAmplification(seed % 7 == 0 ? 1 : 0)
              .solve(a.times(scale[0]), b.times(scale[1]));
      ComplexVector expected = Matrices.pseudoInverse(a, b).times(scale[1] / scale[0]);
      assertThat(solution.x().relativeDistance(expected)).as("seed %d", seed).isLessThan(ERROR);
      assertThat(solution.plan().classicalSolution().relativeDistance(expected)).isLessThan(1e-12);
      assertThat(solution.successProbability())
          .isCloseTo(solution.plan().predictedProbability(), within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({"9,9", "12,5", "5,12"})
  void equilibrationUndoesBadScalingAndStillMeetsTheBound(int rows, int columns) {
    Random random = new Random(rows);
    double[] left = random.doubles(rows).map(u -> rows > columns ? 1 : Math.pow(1e5, u)).toArray();
    double[] right =
        random.doubles(columns).map(u -> rows < columns ? 1 : Math.pow(1e4, u)).toArray();
    SparseMatrix a =
        Matrices.of(
            rows,
            columns,
            (i, j) ->
                Matrices.number(random, true)
                    .plus(new Complex(i.equals(j) ? 8 : 0, 0))
                    .times(left[i] * right[j]));
    Problem problem = Problem.of(a, Matrices.vector(random, rows));
    assertThat(SOLVER.plan(problem).warnings())
        .anyMatch(warning -> warning.contains("withPreconditioner(EQUILIBRATE)"));
    Solution solution =
        SOLVER.withError(1e-5).withPreconditioner(Preconditioner.EQUILIBRATE).solve(problem);
    assertThat(solution.plan().angles().kappa()).isLessThan(200);
    assertThat(solution.x().relativeDistance(Matrices.pseudoInverse(a, problem.rightHandSide())))
        .isLessThan(1e-5);
  }

  @ParameterizedTest
  @CsvSource({"8,8", "10,6", "6,10", "40,40"})
  void aSingularMatrixIsRefusedUntilKappaFiltersIt(int rows, int columns) {
    Random random = new Random(rows);
    ComplexVector[] left = {Matrices.vector(random, rows), Matrices.vector(random, rows)};
    ComplexVector[] right = {Matrices.vector(random, columns), Matrices.vector(random, columns)};
    SparseMatrix a =
        Matrices.of(
            rows,
            columns,
            (i, j) ->
                left[0].get(i).times(right[0].get(j)).plus(left[1].get(i).times(right[1].get(j))));
    ComplexVector b = Matrices.vector(random, rows);
    assertThatThrownBy(() -> SOLVER.solve(a, b))
        .isInstanceOf(SingularMatrixException.class)
        .hasMessageContaining("withKappa");
    Solution solution = SOLVER.withKappa(50).solve(a, b);
    assertThat(solution.x().relativeDistance(Matrices.pseudoInverse(a, b))).isLessThan(ERROR);
    assertThat(solution.passed()).isTrue();
    assertThat(solution.plan().warnings()).singleElement().asString().doesNotContain("damps");
  }

  @Test
  void aFilterThatCutsIntoTheSpectrumSaysSo() {
    Problem ring =
        Problem.of(Matrices.tridiagonal(8, 1, 2, true), ComplexVector.of(1, 0, 0, 0, 0, 0, 0, 0));
    assertThatThrownBy(() -> SOLVER.plan(ring)).hasMessageContainingAll("singular", "withKappa");
    assertThat(SOLVER.withKappa(7).solve(ring).passed()).isTrue();
    Solution damped = SOLVER.withKappa(4).solve(ring);
    assertThat(damped.passed()).isFalse();
    assertThat(damped.plan().warnings()).singleElement().asString().contains("damps");
  }

  @Test
  void anAnswerOfZeroOrOutOfRangeIsExplained() {
    SparseMatrix ring = Matrices.tridiagonal(8, -1, 2, true);
    SparseMatrix a = SparseMatrix.of(new double[][] {{1, 2}, {3, 4}});
    ComplexVector b = ComplexVector.of(1, 2);
    assertThatThrownBy(() -> SOLVER.solve(a, b.times(0))).hasMessageContaining("x = 0");
    assertThatThrownBy(() -> SOLVER.withKappa(9).solve(ring, ComplexVector.ones(8)))
        .hasMessageContaining("x = 0");
    assertThatThrownBy(() -> SOLVER.solve(a.times(1e-170), b.times(1e170)))
        .hasMessageContaining("too large");
    assertThatThrownBy(() -> SOLVER.solve(a.times(1e170), b.times(1e-170)))
        .hasMessageContaining("too small");
  }

  @Test
  void theWorkLimitStopsTheRunButNotThePlan() {
    Problem problem =
        Problem.of(SparseMatrix.of(new double[][] {{1, 0}, {0, 1e-12}}), ComplexVector.ones(2));
    Solver callByCall = SOLVER.withEmulator(Emulator.of(Backend.SUBSPACE));
    assertThat(SOLVER.solve(problem).relativeError()).isLessThan(1e-3);
    Plan plan = callByCall.plan(problem);
    assertThat(plan.angles().kappa()).isBetween(1e12, 1.01e12);
    assertThatThrownBy(plan::run)
        .hasMessageContainingAll("limit", "withoutWorkLimit", "EQUILIBRATE", "Emulator.of(AUTO)");
    assertThatThrownBy(
            () ->
                callByCall
                    .withKappa(1e12)
                    .withPreconditioner(Preconditioner.EQUILIBRATE)
                    .solve(problem))
        .hasMessageContaining("limit")
        .hasMessageNotContaining("EQUILIBRATE");
    assertThat(plan.qsvt().withRounds(Long.MAX_VALUE).oracleCalls()).isEqualTo(Long.MAX_VALUE);
    assertThat(plan.qsvt().withRounds(1).oracleCalls()).isEqualTo(3 * plan.angles().degree());
    Solver gateByGate = SOLVER.withKappa(2e9).withEmulator(Emulator.of(Backend.SPARSE));
    assertThatThrownBy(() -> gateByGate.withAmplification(9).solve(problem))
        .hasMessageContaining("limit");
    Emulator stopping =
        Emulator.of(Backend.SUBSPACE)
            .withProgress(
                (done, total) -> {
                  throw new CancellationException("it started");
                });
    assertThatThrownBy(() -> SOLVER.withoutWorkLimit().withEmulator(stopping).solve(problem))
        .hasMessage("it started");
  }
}
