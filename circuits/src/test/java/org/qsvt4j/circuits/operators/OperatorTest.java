package org.qsvt4j.circuits.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.qsvt4j.circuits.RandomStencils;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.Factorization;

class OperatorTest {
  @Test
  void columnsProductsAndTheStoredMatrixAgree() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Stencil stencil = RandomStencils.any(random, random.ints(1 + seed % 3, 1, 4).toArray());
      Operator stored = Operator.of(stencil.matrix());
      ComplexVector x =
          ComplexVector.generate((int) stencil.columns(), j -> RandomStencils.value(random));
      assertThat(stencil.times(x).relativeDistance(stored.times(x))).isLessThan(1e-14);
      for (long j : stencil.edgeColumns()) {
        assertThat(stored.column(j).keySet()).isEqualTo(stencil.column(j).keySet());
      }
    }
  }

  @Test
  void theClosedFormOfSigmaMinIsThatOfTheMatrix() {
    Stencil.Builder ninePoint = RandomStencils.laplacian(3, 2).add(1, 0, 0);
    for (int corner = 0; corner < 4; corner++) {
      ninePoint.add(-0.25, corner / 2 * 2 - 1, corner % 2 * 2 - 1);
    }
    for (Operator a :
        List.of(
            RandomStencils.laplacian(1).build(),
            RandomStencils.laplacian(2, 3, 1).build(),
            RandomStencils.laplacian(3, 3).periodic(1).build(),
            RandomStencils.laplacian(4).periodic(0).add(0.5, 0).build(),
            RandomStencils.laplacian(3, 2).add(-9, 0, 0).build(),
            RandomStencils.laplacian(4).add(Complex.I, 0).build(),
            ninePoint.build(),
            PauliSum.builder().add("XI", 3).add("ZY", -4).build())) {
      assertThat(a.smallestSingularValue().orElseThrow())
          .isCloseTo(Factorization.of(a.matrix()).smallestSingularValue(), withinPercentage(1e-3));
    }
  }

  @Test
  void sigmaMinKeepsItsDigitsOnAFineGridAndIsNeverAGuess() {
    assertThat(RandomStencils.laplacian(40).build().smallestSingularValue().orElseThrow())
        .isCloseTo(Math.pow(Math.PI / (0x1p40 + 1), 2), withinPercentage(1e-10));
    assertThat(RandomStencils.laplacian(9).periodic(0).build().smallestSingularValue()).hasValue(0);
    assertThat(RandomStencils.laplacian(9).add(-1, 0).build().smallestSingularValue()).isEmpty();
    assertThat(RandomStencils.laplacian(9).add(0.1, 1).build().smallestSingularValue()).isEmpty();
    assertThat(PauliSum.builder().add("XI", 3).add("IZ", 1).build().smallestSingularValue())
        .isEmpty();
  }

  @Test
  void whatIsTooLargeIsRefusedBeforeItIsStored() {
    Stencil huge = RandomStencils.laplacian(16, 16, 16).build();
    assertThat(huge.isStorable()).isFalse();
    assertThatThrownBy(huge::matrix).hasMessageContaining("2^48 unknowns");
    assertThatThrownBy(RightHandSide.ones(48)::vector).hasMessageContaining("2^48 entries");
  }
}
