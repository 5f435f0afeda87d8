package org.qsvt4j.emulator.internal.subspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

class SubspaceRunTest {
  private static final Angles ANGLES = Angles.forInversion(60, 1e-8);

  /** Returns a matrix with singular values between 0.1 and 0.9, which the angles invert. */
  private static SparseMatrix matrix(String pattern, int size, int terms, boolean real) {
    Random random = new Random(size);
    SparseMatrix.Builder builder = SparseMatrix.builder(size, size);
    double most = 0.1 / terms;
    for (int row = 0; row < size; row++) {
      boolean constant = pattern.equals("constant");
      builder.add(row, row, constant ? 0.5 : 0.4 + 0.2 * random.nextDouble(), 0);
      for (int term = 1; term < terms; term++) {
        int column =
            switch (pattern) {
              case "scattered" -> random.nextInt(size);
              case "ring" -> (row + size / 2 + term) % size;
              default -> row + (term % 2 == 0 ? term : -3 * term);
            };
        double value = most * (constant ? 1.0 / term : random.nextDouble());
        if (column >= 0 && column < size) {
          builder.add(row, column, real || term == 1 ? value : 0, real || term == 1 ? 0 : value);
        }
      }
    }
    return builder.build();
  }

  private static ComplexVector vector(int size, boolean real) {
    return ComplexVector.generate(size, i -> new Complex(Math.cos(i), real ? 0 : Math.sin(3 * i)));
  }

  @ParameterizedTest
  @CsvSource({
    "constant,1,1,true", "constant,128,1,true", "constant,100,2,true", "constant,256,3,false",
    "constant,250,7,true", "varying,2,2,false", "varying,128,1,false", "varying,77,4,false",
    "varying,128,7,true", "varying,64,9,false", "ring,256,3,false", "scattered,90,4,true",
    "scattered,128,5,false"
  })
  void bothKernelsInvertTheBlock(String pattern, int size, int terms, boolean real) {
    SparseMatrix block = matrix(pattern, size, terms, real);
    ComplexVector b = vector(size, real);
    for (KernelChoice kernel : List.of(KernelChoice.SCALAR, KernelChoice.SIMD)) {
      ComplexVector x =
          new SubspaceRun(block, b, ANGLES, kernel, 1)
              .complete()
              .times(Complex.I)
              .times(ANGLES.kappa() / ANGLES.eta());
      assertThat(block.times(x).relativeDistance(b)).as("%s", kernel).isLessThan(1e-8);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "constant,4096,false,SIMD,true",
    "ring,4096,false,SIMD,true",
    "varying,4000,true,SCALAR,true",
    "scattered,4096,true,SCALAR,false"
  })
  void threadsAndTilesChangeNoBit(
      String pattern, int size, boolean real, KernelChoice choice, boolean tiled) {
    SparseMatrix matrix = matrix(pattern, size, 3, real);
    ComplexVector b = vector(size, real);
    Block block = Block.of(matrix, b);
    Schedule schedule = Schedule.of(block, choice.create(block, 1), ANGLES.degree() - 1, 3);
    assertThat(schedule.width()).isGreaterThan(1);
    assertThat(schedule.round > 2).isEqualTo(tiled);
    assertThat(new SubspaceRun(matrix, b, ANGLES, choice, 3).complete())
        .isEqualTo(new SubspaceRun(matrix, b, ANGLES, choice, 1).complete());
  }

  @Test
  void theSeriesForSmallTurnsIsRightToTheLastPlace() {
    Turns turns = new Turns(2000);
    turns.load(ANGLES, 0);
    assertThat(turns.count).isEqualTo(ANGLES.degree() - 1);
    for (int k = 0; k < turns.count; k++) {
      double angle = 2 * ANGLES.get(k + 1);
      assertThat(turns.cos[k]).isCloseTo(Math.cos(angle), within(Math.ulp(1.0)));
      assertThat(turns.sin[k]).isCloseTo(Math.sin(angle), within(Math.ulp(angle)));
    }
  }

  @Test
  void aFailedTaskReachesTheCaller() {
    try (Crew crew = new Crew(3)) {
      assertThatThrownBy(() -> crew.run(6, task -> Objects.checkIndex(task, 5)))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }
}
