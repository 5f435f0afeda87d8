package org.qsvt4j.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.estimation.AngleSettings;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/** Small systems on which a sign, a phase or a transpose would show. */
class KnownAnswersTest {
  private static void assertSolves(SparseMatrix a, ComplexVector b, ComplexVector x) {
    for (Encoding encoding : List.of(Encoding.AUTO, Encoding.BANDED, Encoding.SPARSE)) {
      for (Backend backend : List.of(Backend.SUBSPACE, Backend.SPARSE)) {
        Solver solver = Solver.defaults().withEncoding(encoding).withEmulator(Emulator.of(backend));
        assertThat(solver.solve(a, b).x().relativeDistance(x))
            .as("%s on %s", encoding, backend)
            .isLessThan(1e-6);
        assertThat(solver.withAmplification(1).solve(a, b).x().relativeDistance(x))
            .as("amplified %s on %s", encoding, backend)
            .isLessThan(1e-6);
      }
    }
  }

  @Test
  void invertsTheMatrixAndNotItsAdjoint() {
    assertSolves(
        SparseMatrix.of(new double[][] {{1, 0}, {1, 1}}),
        ComplexVector.of(1, 2),
        ComplexVector.of(1, 1));
  }

  @Test
  void keepsComplexPhases() {
    assertSolves(
        SparseMatrix.builder(2, 2).add(0, 0, 1, 0).add(0, 1, 0, 1).add(1, 1, 2, 0).build(),
        ComplexVector.of(1, 2),
        ComplexVector.of(new double[] {1, 1}, new double[] {-1, 0}));
  }

  @Test
  void keepsTheSignAndTheNorm() {
    assertSolves(
        SparseMatrix.of(new double[][] {{-0.5, 0}, {0, -0.5}}),
        ComplexVector.of(2, 2),
        ComplexVector.of(-4, -4));
  }

  @Test
  void keepsTheBitOrder() {
    assertSolves(
        SparseMatrix.of(new double[][] {{1, 0, 0, 0}, {0, 2, 0, 0}, {0, 0, 3, 0}, {0, 0, 0, 4}}),
        ComplexVector.of(0, 1, 0, 0),
        ComplexVector.of(0, 0.5, 0, 0));
  }

  @Test
  void padsASizeThatIsNoPowerOfTwo() {
    assertSolves(
        SparseMatrix.of(new double[][] {{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}}),
        ComplexVector.of(1, 0, 0),
        ComplexVector.of(0.75, 0.5, 0.25));
  }

  @Test
  void solvesOneEquation() {
    assertSolves(
        SparseMatrix.of(new double[][] {{-4}}), ComplexVector.of(-2), ComplexVector.of(0.5));
  }

  @ParameterizedTest
  @CsvSource({"61,SUBSPACE", "63,SUBSPACE", "61,SPARSE", "63,SPARSE"})
  void bothResiduesOfTheDegreeGiveTheSameSign(int degree, Backend backend) {
    Solution solution =
        Solver.defaults()
            .withAngles(AngleSettings.defaults().withDegree(degree))
            .withEmulator(Emulator.of(backend))
            .solve(SparseMatrix.of(new double[][] {{1, 0}, {1, 1}}), ComplexVector.of(1, 2));
    assertThat(solution.x().relativeDistance(ComplexVector.of(1, 1))).isLessThan(1e-6);
  }
}
