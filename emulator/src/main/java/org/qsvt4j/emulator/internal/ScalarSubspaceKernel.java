package org.qsvt4j.emulator.internal;

import java.util.stream.IntStream;
import org.qsvt4j.linalg.SparseMatrix;

/** The subspace step over compressed rows, one row at a time. */
final class ScalarSubspaceKernel implements SubspaceKernel {
  private final int stride;
  private final boolean real;
  private final int[] rowStart;
  private final int[] source;
  private final double[] re;
  private final double[] im;

  ScalarSubspaceKernel(SparseMatrix matrix, boolean real) {
    this.real = real;
    stride = SubspaceKernel.planeStride(matrix.rows());
    rowStart = IntStream.rangeClosed(0, matrix.rows()).map(matrix::rowStart).toArray();
    source = IntStream.range(0, matrix.nonZeros()).map(k -> PADDING + matrix.columnAt(k)).toArray();
    re = IntStream.range(0, source.length).mapToDouble(k -> matrix.valueAt(k).re()).toArray();
    im = IntStream.range(0, source.length).mapToDouble(k -> matrix.valueAt(k).im()).toArray();
  }

  @Override
  public void step(double[] u, double[] v, double cos, double sin, int fromRow, int toRow) {
    for (int row = fromRow; row < toRow; row++) {
      double evenRe = 0;
      double oddRe = 0;
      double evenIm = 0;
      double oddIm = 0;
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        int at = source[k];
        if (real) {
          evenRe += re[k] * u[at];
          oddRe += re[k] * u[at + stride];
        } else {
          evenRe += re[k] * u[at] - im[k] * u[at + 2 * stride];
          oddRe += re[k] * u[at + stride] - im[k] * u[at + 3 * stride];
          evenIm += re[k] * u[at + 2 * stride] + im[k] * u[at];
          oddIm += re[k] * u[at + 3 * stride] + im[k] * u[at + stride];
        }
      }
      reflect(v, PADDING + row, evenRe, oddRe, cos, sin);
      if (!real) {
        reflect(v, PADDING + row + 2 * stride, evenIm, oddIm, cos, sin);
      }
    }
  }

  private void reflect(double[] v, int at, double even, double odd, double cos, double sin) {
    double sumEven = even + v[at];
    double sumOdd = odd + v[at + stride];
    v[at] = sin * sumOdd - cos * sumEven - even;
    v[at + stride] = -sin * sumEven - cos * sumOdd - odd;
  }
}
