package org.qsvt4j.emulator.internal.subspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qsvt4j.emulator.internal.Simd;
import org.qsvt4j.emulator.internal.spectral.SpectralRun;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

class SeriesRunTest {
  private static final Angles ANGLES = Angles.forInversion(20, 1e-8);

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
      if (pattern.equals("bordered")) {
        double scale = 0.1 / Math.sqrt(size);
        builder.add(row, 5, scale * random.nextDouble(), real ? 0 : scale * random.nextDouble());
        builder.add(9, row, scale * random.nextDouble(), real ? 0 : scale * random.nextDouble());
      }
    }
    return builder.build();
  }

  private static ComplexVector vector(int size, boolean real) {
    return ComplexVector.generate(size, i -> new Complex(Math.cos(i), real ? 0 : Math.sin(3 * i)));
  }

  private static PhaseSequence evenAngles() {
    double[] theta = new double[39];
    for (int j = 0; j < theta.length; j++) {
      theta[j] = Math.cos(Math.pow(j - 19, 2));
    }
    return PhaseSequence.of(theta);
  }

  private static List<KernelChoice> kernels() {
    return Simd.lanes() > 1
        ? List.of(KernelChoice.values())
        : List.of(KernelChoice.ROWS, KernelChoice.DENSE);
  }

  private static ComplexVector run(
      SparseMatrix block, ComplexVector b, PhaseSequence phases, KernelChoice kernel, int threads) {
    return new SeriesRun(block, b, phases, Optional.of(kernel), threads).complete();
  }

  @ParameterizedTest
  @CsvSource({
    "constant,1,1,true", "constant,128,1,true", "constant,100,2,true", "constant,256,3,false",
    "constant,250,9,true", "varying,2,2,false", "varying,128,1,false", "varying,77,4,false",
    "varying,64,12,false", "ring,256,3,false", "scattered,90,4,true", "scattered,128,5,false",
    "bordered,150,2,true", "bordered,203,3,false"
  })
  void everyKernelInvertsTheBlockAndAgreesAtAnEvenDegree(
      String pattern, int size, int terms, boolean real) {
    SparseMatrix block = matrix(pattern, size, terms, real);
    ComplexVector b = vector(size, real && size != 100);
    assertThat(new DenseLines(ReachedBlock.of(block, b)).isEmpty())
        .isNotEqualTo(pattern.equals("bordered"));
    PhaseSequence even = evenAngles();
    ComplexVector spectral = new SpectralRun(block, b, even, 1).complete();
    for (KernelChoice kernel : kernels()) {
      ComplexVector x = run(block, b, ANGLES, kernel, 1).times(ANGLES.kappa() / ANGLES.eta());
      assertThat(block.times(x).relativeDistance(b)).as("%s", kernel).isLessThan(1e-8);
      assertThat(run(block, b, even, kernel, 1).relativeDistance(spectral))
          .as("%s", kernel)
          .isLessThan(1e-12);
    }
    assertThat(new RotationRun(block, b, even).complete().relativeDistance(spectral))
        .isLessThan(1e-12);
    ComplexVector turned = new RotationRun(block, b, ANGLES).complete();
    assertThat(block.times(turned).relativeDistance(b.times(ANGLES.eta() / ANGLES.kappa())))
        .isLessThan(1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "constant,4096,false,SLICES,true",
    "ring,4096,false,SLICES,true",
    "varying,6000,true,ROWS,true",
    "scattered,4096,true,ROWS,false",
    "bordered,5000,false,ROWS,false",
    "bordered,20000,false,SLICES,false",
    "scattered,300,false,DENSE,false"
  })
  void threadsAndTilesChangeNoBit(
      String pattern, int size, boolean real, KernelChoice kernel, boolean tiled) {
    assumeTrue(kernels().contains(kernel));
    SparseMatrix matrix = matrix(pattern, size, 3, real);
    ComplexVector b = vector(size, real);
    ReachedBlock block = ReachedBlock.of(matrix, b);
    Recurrence recurrence = kernel.recurrence(block, new DenseLines(block), ANGLES.degree(), 3);
    assertThat(recurrence.width()).isGreaterThan(1);
    assertThat(recurrence.round() > 1).isEqualTo(tiled);
    ComplexVector shared = run(matrix, b, ANGLES, kernel, 3);
    assertThat(shared).isEqualTo(run(matrix, b, ANGLES, kernel, 1));
    assertThat(matrix.times(shared).relativeDistance(b.times(ANGLES.eta() / ANGLES.kappa())))
        .isLessThan(1e-8);
  }

  @Test
  void rowsThatTheVectorCannotReachAreLeftOut() {
    SparseMatrix.Builder builder = SparseMatrix.builder(1000, 1000);
    builder.add(3, 700, 0.5, 0).add(700, 40, 0.25, 0).add(8, 9, 0.5, 0);
    ComplexVector b = ComplexVector.generate(1000, i -> new Complex(i == 3 ? 1 : 0, 0));
    assertThat(ReachedBlock.of(builder.build(), b).rows()).isEqualTo(3);
    assertThat(run(builder.build(), b.times(0), ANGLES, KernelChoice.ROWS, 1).norm()).isZero();
  }

  @Test
  void aFailedTaskReachesTheCaller() {
    try (SpinningPool pool = new SpinningPool(3)) {
      assertThatThrownBy(() -> pool.run(6, task -> Objects.checkIndex(task, 5)))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }
}
