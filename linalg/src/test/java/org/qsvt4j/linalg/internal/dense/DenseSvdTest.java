package org.qsvt4j.linalg.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

class DenseSvdTest {
  private static DenseSvd decompose(SparseMatrix a) {
    return DenseSvd.of(a, 2, share -> {});
  }

  private static ComplexVector randomVector(int size, Random random) {
    return ComplexVector.generate(
        size, i -> new Complex(random.nextGaussian(), random.nextGaussian()));
  }

  @Test
  void reproducesMatricesOfAnyShapeRankAndScale() {
    Random random = new Random(1);
    for (int trial = 0; trial < 600; trial++) {
      int rows = 1 + random.nextInt(24);
      int columns = trial % 3 == 0 ? rows : 1 + random.nextInt(24);
      double density = random.nextDouble();
      double unit = Math.pow(10, random.nextInt(-200, 200));
      SparseMatrix.Builder builder = SparseMatrix.builder(rows, columns);
      for (int k = 0; k < density * density * rows * columns; k++) {
        double size = trial % 5 == 0 ? unit * Math.pow(10, -random.nextInt(80)) : unit;
        builder.add(
            random.nextInt(rows),
            random.nextInt(columns),
            size * (trial % 7 == 0 ? 1 : random.nextGaussian()),
            size * (trial % 2) * random.nextGaussian());
      }
      SparseMatrix a = builder.build();
      DenseSvd svd = decompose(a);
      ComplexVector values = ComplexVector.of(svd.singularValues());
      assertThat(Arrays.stream(svd.singularValues()).min().orElseThrow()).isNotNegative();
      ComplexVector x = randomVector(columns, random);
      assertThat(
              svd.leftCombination(svd.rightCoordinates(x).timesEach(values))
                  .relativeDistance(a.times(x)))
          .isLessThan(1e-13);
      ComplexVector y = randomVector(values.size(), random);
      assertThat(svd.leftCoordinates(svd.leftCombination(y)).relativeDistance(y)).isLessThan(1e-13);
      assertThat(svd.rightCoordinates(svd.rightCombination(y)).relativeDistance(y))
          .isLessThan(1e-13);
    }
  }

  @Test
  void findsTheLaplaciansKnownValuesWithAnyNumberOfThreads() {
    int n = 400;
    SparseMatrix.Builder builder = SparseMatrix.builder(n, n).add(0, 0, 2, 0);
    for (int i = 1; i < n; i++) {
      builder.add(i, i, 2, 0).add(i, i - 1, -1, 0).add(i - 1, i, -1, 0);
    }
    double[] values = decompose(builder.build()).singularValues();
    assertThat(DenseSvd.of(builder.build(), 1, share -> {}).singularValues()).isEqualTo(values);
    Arrays.sort(values);
    for (int k = 0; k < n; k++) {
      assertThat(values[k])
          .isCloseTo(Math.pow(2 * Math.sin(Math.PI * (k + 1) / (2 * n + 2)), 2), within(1e-13));
    }
  }

  /** The matrix is F·diag(σ)·F, for the unitary Fourier matrix F or its real (Hartley) form. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void invertsAtAConditionNumberOfTenBillion(boolean real) {
    int n = 96;
    SparseMatrix.Builder unitary = SparseMatrix.builder(n, n);
    for (int k = 0; k < n * n; k++) {
      double angle = 2 * Math.PI * (k / n * (k % n) % n) / n;
      double sine = Math.sin(angle);
      unitary.add(k / n, k % n, Math.cos(angle) + (real ? sine : 0), real ? 0 : sine);
    }
    SparseMatrix f = unitary.build().times(1 / Math.sqrt(n));
    ComplexVector sigma =
        ComplexVector.generate(n, k -> new Complex(Math.pow(1e-10, k / (n - 1.0)), 0));
    SparseMatrix.Builder builder = SparseMatrix.builder(n, n);
    f.forEach(
        (i, k, re, im) -> {
          for (int j = 0; j < n; j++) {
            builder.add(i, j, new Complex(re, im).times(sigma.get(k)).times(f.get(k, j)));
          }
        });
    ComplexVector b = randomVector(n, new Random(2));
    DenseSvd svd = decompose(builder.build());
    ComplexVector inverses =
        ComplexVector.of(Arrays.stream(svd.singularValues()).map(s -> 1 / s).toArray());
    ComplexVector planted = ComplexVector.generate(n, k -> Complex.ONE.dividedBy(sigma.get(k)));
    assertThat(
            svd.rightCombination(svd.leftCoordinates(b).timesEach(inverses))
                .relativeDistance(f.adjoint().times(f.adjoint().times(b).timesEach(planted))))
        .isLessThan(1e-6);
  }

  @Test
  void refusesWhatTheHeapCannotHold() {
    assertThatThrownBy(() -> decompose(SparseMatrix.builder(500_000, 500_000).build()))
        .hasMessageContainingAll("500000 x 500000", "-Xmx");
  }
}
