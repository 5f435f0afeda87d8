package org.qsvt4j.emulator.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.qsvt4j.linalg.SparseMatrix;

/** The subspace step over {@link DiagonalSlices}, one register of rows at a time. */
final class SimdSubspaceKernel implements SubspaceKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final int stride;
  private final boolean real;
  private final DiagonalSlices slices;

  SimdSubspaceKernel(SparseMatrix matrix, boolean real) {
    this.real = real;
    stride = SubspaceKernel.planeStride(matrix.rows());
    slices = new DiagonalSlices(matrix, LANES);
  }

  static boolean worthwhile() {
    return LANES >= 2;
  }

  @Override
  public void step(double[] u, double[] v, double cos, double sin, int fromRow, int toRow) {
    if (real) {
      realStep(u, v, cos, sin, fromRow, toRow);
    } else {
      complexStep(u, v, cos, sin, fromRow, toRow);
    }
  }

  private void realStep(double[] u, double[] v, double cos, double sin, int fromRow, int toRow) {
    int[] start = slices.start;
    for (int row = fromRow; row < toRow; row += LANES) {
      DoubleVector even = DoubleVector.zero(SPECIES);
      DoubleVector odd = even;
      for (int k = start[row / LANES * 2]; k < start[row / LANES * 2 + 1]; k++) {
        DoubleVector m = load(slices.values, k * LANES);
        int at = PADDING + slices.column[k];
        even = m.fma(load(u, at), even);
        odd = m.fma(load(u, at + stride), odd);
      }
      reflect(v, PADDING + row, even, odd, cos, sin);
    }
  }

  private void complexStep(double[] u, double[] v, double cos, double sin, int fromRow, int toRow) {
    int[] start = slices.start;
    for (int row = fromRow; row < toRow; row += LANES) {
      int part = row / LANES * 2;
      DoubleVector evenRe = DoubleVector.zero(SPECIES);
      DoubleVector oddRe = evenRe;
      DoubleVector evenIm = evenRe;
      DoubleVector oddIm = evenRe;
      for (int k = start[part]; k < start[part + 1]; k++) {
        DoubleVector m = load(slices.values, k * LANES);
        int at = PADDING + slices.column[k];
        evenRe = m.fma(load(u, at), evenRe);
        oddRe = m.fma(load(u, at + stride), oddRe);
        evenIm = m.fma(load(u, at + 2 * stride), evenIm);
        oddIm = m.fma(load(u, at + 3 * stride), oddIm);
      }
      for (int k = start[part + 1]; k < start[part + 2]; k++) {
        DoubleVector m = load(slices.values, k * LANES);
        DoubleVector negated = m.neg();
        int at = PADDING + slices.column[k];
        evenIm = m.fma(load(u, at), evenIm);
        oddIm = m.fma(load(u, at + stride), oddIm);
        evenRe = negated.fma(load(u, at + 2 * stride), evenRe);
        oddRe = negated.fma(load(u, at + 3 * stride), oddRe);
      }
      reflect(v, PADDING + row, evenRe, oddRe, cos, sin);
      reflect(v, PADDING + row + 2 * stride, evenIm, oddIm, cos, sin);
    }
  }

  private void reflect(
      double[] v, int at, DoubleVector even, DoubleVector odd, double cos, double sin) {
    DoubleVector sumEven = even.add(load(v, at));
    DoubleVector sumOdd = odd.add(load(v, at + stride));
    sumOdd.mul(sin).sub(sumEven.mul(cos)).sub(even).intoArray(v, at);
    sumEven.mul(-sin).sub(sumOdd.mul(cos)).sub(odd).intoArray(v, at + stride);
  }

  private static DoubleVector load(double[] array, int at) {
    return DoubleVector.fromArray(SPECIES, array, at);
  }
}
