package org.qsvt4j.linalg.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.PseudoInverse;
import org.qsvt4j.linalg.SingularMatrixException;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Workers;
import org.qsvt4j.linalg.internal.dense.DenseSvd;
import org.qsvt4j.linalg.internal.solve.iterative.IterativeInverse;
import org.qsvt4j.linalg.internal.solve.iterative.SmallestSingularValue;

class ClassicalSolverTest {
  private static final DoubleConsumer QUIET = share -> {};
  private static final Workers ONE = new Workers(1);

  private static IterativeInverse iterative(SparseMatrix matrix, long products) {
    CompressedRows a = new CompressedRows(matrix, ONE);
    return new IterativeInverse(
        a, SmallestSingularValue.of(a, 100_000, QUIET).orElseThrow(), products, ONE, QUIET);
  }

  static Stream<Arguments> kinds() {
    Random random = new Random(1);
    Complex hop = Complex.polar(1, 0.3);
    return Stream.of(
        arguments("cg", TestMatrices.cube(6, 6, -1, -1)),
        arguments("cg", TestMatrices.cube(6, -6, 1, 1)),
        arguments("cg", TestMatrices.cube(6, new Complex(6, 0), hop, hop.conjugate())),
        arguments("cg", TestMatrices.cube(3, 2, 0, 0)),
        arguments("cgls", TestMatrices.cube(6, 4.1, -1, -1)),
        arguments("cgls", TestMatrices.cube(6, 6, -1.7, -0.3)),
        arguments("cgls", TestMatrices.cube(6, new Complex(3, 0.05), Complex.ONE, Complex.ONE)),
        arguments("cgls", TestMatrices.scattered(300, 120, 3, true, random)),
        arguments("cgls", TestMatrices.scattered(120, 300, 3, false, random)));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void iterationAgreesWithTheDenseDecomposition(String method, SparseMatrix a) {
    DenseSvd svd = DenseSvd.of(a, 1, QUIET);
    DoubleSummaryStatistics sigma = Arrays.stream(svd.singularValues()).summaryStatistics();
    IterativeInverse inverse = iterative(a, 100_000);
    assertThat(inverse.method()).isEqualTo(method);
    assertThat(inverse.smallest()).isCloseTo(sigma.getMin(), withinPercentage(1e-3));
    assertThat(inverse.smallestBound() / sigma.getMin()).isBetween(0.99, 1 + 1e-12);
    assertThat(inverse.largest()).isCloseTo(sigma.getMax(), withinPercentage(1e-3));
    ComplexVector b = TestMatrices.vector(a.rows(), new Random(2));
    ComplexVector reciprocals =
        ComplexVector.of(Arrays.stream(svd.singularValues()).map(value -> 1 / value).toArray());
    ComplexVector x = svd.rightCombination(svd.leftCoordinates(b).timesEach(reciprocals));
    for (double wanted : new double[] {1e-4, 1e-12}) {
      Approximation found = inverse.solve(b, wanted);
      assertThat(found.error()).isLessThan(wanted);
      assertThat(found.x().relativeDistance(x)).isLessThan(found.error() + 1e-12);
    }
  }

  @Test
  void tiledProductsEqualThePlainOnes() {
    Random random = new Random(6);
    for (SparseMatrix a :
        new SparseMatrix[] {
          TestMatrices.cube(11, new Complex(3, 0.5), Complex.I, Complex.ONE),
          TestMatrices.cube(11, 6, -1.7, -0.3),
          TestMatrices.scattered(1500, 700, 0, true, random),
          TestMatrices.scattered(600, 1300, 0, true, random),
          TestMatrices.scattered(600, 1300, 2, false, random)
        }) {
      ComplexVector x = TestMatrices.vector(a.columns(), random);
      assertThat(
              Vectors.apply(new CompressedRows(a, ONE)::times, a.isReal(), x)
                  .relativeDistance(a.times(x)))
          .isLessThan(1e-15);
    }
  }

  @Test
  void aSolveThatRunsOutOfStepsOwnsUpToItsError() {
    SparseMatrix a = TestMatrices.cube(8, 6, -1, -1);
    ComplexVector x = TestMatrices.vector(a.rows(), new Random(3));
    Approximation found = iterative(a, 2).solve(a.times(x), 1e-12);
    assertThat(found.x().relativeDistance(x)).isBetween(1e-4, found.error());
  }

  /** The estimate rests at 1e-3 for many steps before it finds the one value below. */
  @Test
  void noBudgetGivesAValueThatHasOnlyStalled() {
    int n = 3000;
    SparseMatrix.Builder builder = SparseMatrix.builder(n, n).add(0, 0, 0.97e-3, 0);
    for (int i = 1; i < n; i++) {
      builder.add(i, i, i < n / 2 ? 1e-3 : 0.01 + (double) i / n * (i % 97) / 97, 0);
    }
    CompressedRows a = new CompressedRows(builder.build(), ONE);
    assertThat(SmallestSingularValue.of(a, 60, QUIET)).isEmpty();
    assertThat(SmallestSingularValue.of(a, 1000, QUIET)).isPresent();
    for (int products = 10; products < 1000; products *= 2) {
      SmallestSingularValue.of(a, products, QUIET)
          .ifPresent(
              found -> assertThat(found.estimate()).isCloseTo(0.97e-3, withinPercentage(1e-3)));
    }
  }

  @Test
  void aClusterAtTheEndOfTheSpectrumGetsABoundFromBelow() {
    int n = 20_000;
    SparseMatrix.Builder builder = SparseMatrix.builder(n, n);
    for (int i = 0; i < n; i++) {
      builder.add(i, i, 3 - 2 * Math.cos(Math.PI * i / n), 0);
    }
    IterativeInverse inverse = iterative(builder.build(), 0);
    assertThat(inverse.smallest()).isBetween(1.0, 1.00005);
    assertThat(inverse.smallestBound()).isBetween(0.99, 1.0);
  }

  @Test
  void iterationTellsASingularMatrix() {
    SparseMatrix differences = TestMatrices.differences(7);
    SparseMatrix.Builder laplacian = SparseMatrix.builder(343, 343);
    TestMatrices.cube(7, 0, 1, 1)
        .forEach((i, j, re, im) -> laplacian.add(i, i, 0.3, 0).add(i, j, -0.3, 0));
    for (SparseMatrix a :
        new SparseMatrix[] {differences, differences.adjoint(), laplacian.build()}) {
      assertThatThrownBy(() -> iterative(a, 0)).isInstanceOf(SingularMatrixException.class);
    }
  }

  @Test
  void aLargeSingularSystemGetsItsSolutionOfLeastNorm() {
    SparseMatrix a = TestMatrices.differences(20);
    ComplexVector x = a.adjoint().times(TestMatrices.vector(a.rows(), new Random(4)));
    PseudoInverse found = PseudoInverse.of(a, a.times(x), 0.1);
    assertThat(found.resolved()).isTrue();
    assertThat(found.x().relativeDistance(x)).isLessThan(1e-11);
    ComplexVector b = TestMatrices.vector(a.rows(), new Random(5));
    ComplexVector fitted = PseudoInverse.of(a, b, 0.1).x();
    assertThat(a.adjoint().times(b.minus(a.times(fitted))).norm()).isLessThan(1e-11 * b.norm());
    assertThat(fitted.dot(ComplexVector.ones(x.size())).abs()).isLessThan(1e-9 * fitted.norm());
  }

  @Test
  void aLargeCubeIsIteratedWhateverTheThreads() {
    SparseMatrix a = TestMatrices.cube(28, 6, -1, -1);
    ClassicalSolver solver = ClassicalSolver.of(a, 2, QUIET);
    assertThat(solver.method()).isEqualTo("cg");
    assertThat(solver.safeSmallestSingularValue())
        .isCloseTo(6 - 6 * Math.cos(Math.PI / 29), withinPercentage(1e-7))
        .isEqualTo(ClassicalSolver.of(a, 1, QUIET).safeSmallestSingularValue());
  }

  @Test
  void anIndefiniteCubeIsFactorised() {
    SparseMatrix a = TestMatrices.cube(16, 2.3, -1, -1);
    ClassicalSolver solver = ClassicalSolver.of(a, 2, QUIET);
    assertThat(solver.method()).isEqualTo("lu");
    double least = Double.POSITIVE_INFINITY;
    for (int mode = 0; mode < 4096; mode++) {
      double eigenvalue = 2.3;
      for (int shift = 0; shift < 12; shift += 4) {
        eigenvalue -= 2 * Math.cos(Math.PI * (1 + (mode >> shift & 15)) / 17);
      }
      least = Math.min(least, Math.abs(eigenvalue));
    }
    assertThat(solver.smallestSingularValue()).isCloseTo(least, withinPercentage(1e-5));
  }

  /** The value is the one that version 0.1.0 gives, on which its checkpoints depend. */
  @Test
  void thePivotedMethodKeepsItsLastBit() {
    Random random = new Random(7);
    SparseMatrix.Builder a = SparseMatrix.builder(70, 70);
    for (int k = 0; k < 70 * 70; k++) {
      a.add(k / 70, k % 70, random.nextDouble(), random.nextDouble());
    }
    assertThat(ClassicalSolver.pivoted(a.build(), 1, QUIET).smallestSingularValue())
        .isEqualTo(0.0024858159818411164);
  }

  /** Each row's large entry lies in the one full column, so every pivot would be delayed. */
  @Test
  void pivotsThatPileUpGoToTheOtherFactorisation() {
    int n = 6000;
    SparseMatrix.Builder builder = SparseMatrix.builder(n, n);
    for (int i = 0; i < n; i++) {
      builder.add(i, i, 0x1p-10, 0).add(i, n - 1, 1, 0);
    }
    SparseMatrix a = builder.build();
    ComplexVector x = ComplexVector.ones(n);
    assertThat(ClassicalSolver.of(a, 1, QUIET).solve(a.times(x), 1e-12).x().relativeDistance(x))
        .isLessThan(1e-12);
  }

  /** Pascal's matrix has whole entries, so b is exact, and a condition number of 9e11. */
  @Test
  void refinementReachesTheLastDigitsOfAnIllConditionedSystem() {
    double[][] pascal = new double[12][12];
    for (int k = 0; k < 144; k++) {
      int i = k / 12;
      int j = k % 12;
      pascal[i][j] = i * j == 0 ? 1 : pascal[i - 1][j] + pascal[i][j - 1];
    }
    SparseMatrix a = SparseMatrix.of(pascal);
    ComplexVector x = ComplexVector.generate(12, i -> new Complex(i - 5, i % 3));
    Approximation found = ClassicalSolver.of(a, 1, QUIET).solve(a.times(x), 1e-15);
    assertThat(found.x().relativeDistance(x)).isLessThan(1e-15);
    assertThat(found.error()).isLessThan(1e-14);
  }
}
