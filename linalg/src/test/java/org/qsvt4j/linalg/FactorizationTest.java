package org.qsvt4j.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FactorizationTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 60, 500})
  void recoversAPlantedSolution(int n) {
    Random random = new Random(n);
    SparseMatrix.Builder builder = SparseMatrix.builder(n, n);
    for (int i = 0; i < n; i++) {
      // The large entries lie off the diagonal, so rows must be exchanged.
      builder
          .add(i, (i + 1) % n, 5, 1)
          .add(i, random.nextInt(n), random.nextGaussian(), random.nextGaussian());
    }
    SparseMatrix a = builder.build();
    ComplexVector x =
        ComplexVector.generate(n, i -> new Complex(random.nextGaussian(), random.nextGaussian()));
    assertThat(Factorization.of(a).solve(a.times(x)).relativeDistance(x)).isLessThan(1e-13);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-170, 1e170})
  void findsTheLaplaciansKnownSingularValues(double unit) {
    int n = 2000;
    SparseMatrix.Builder builder = SparseMatrix.builder(n, n).add(0, 0, 2 * unit, 0);
    for (int i = 1; i < n; i++) {
      builder.add(i, i, 2 * unit, 0).add(i, i - 1, -unit, 0).add(i - 1, i, -unit, 0);
    }
    Factorization lu = Factorization.of(builder.build());
    double angle = Math.PI / (2 * (n + 1));
    assertThat(lu.smallestSingularValue() / unit / Math.pow(2 * Math.sin(angle), 2))
        .isCloseTo(1, within(1e-8));
    assertThat(lu.largestSingularValue() / unit / Math.pow(2 * Math.cos(angle), 2))
        .isCloseTo(1, within(1e-5));
  }

  @Test
  void refusesSingularMatrices() {
    for (double[][] rows :
        new double[][][] {
          {{1, 2}, {2, 4}}, {{0}}, {{0.1, 0.2, 0.3}, {0.4, 0.5, 0.6}, {0.7, 0.8, 0.9}}
        }) {
      assertThatThrownBy(() -> Factorization.of(SparseMatrix.of(rows)))
          .isInstanceOf(SingularMatrixException.class);
    }
  }
}
