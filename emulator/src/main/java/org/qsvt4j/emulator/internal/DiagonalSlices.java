package org.qsvt4j.emulator.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Map;
import java.util.TreeMap;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * A matrix cut into slices of as many rows as a SIMD register has lanes, with each slice stored by
 * diagonals, so that a product needs no gather. Real and imaginary parts are separate segments,
 * since most entries have only one.
 */
final class DiagonalSlices {
  /** Slice s has real segments from start[2s], then imaginary ones up to start[2s + 2]. */
  final int[] start;

  /** For each segment, the column of its first lane; it may overhang the matrix. */
  final int[] column;

  final double[] values;

  DiagonalSlices(SparseMatrix matrix, int lanes) {
    int slices = (matrix.rows() + lanes - 1) / lanes;
    start = new int[2 * slices + 1];
    IntArrayList columns = new IntArrayList();
    DoubleArrayList entries = new DoubleArrayList();
    for (int part = 0; part < 2 * slices; part++) {
      int firstRow = part / 2 * lanes;
      Map<Integer, double[]> segments = new TreeMap<>();
      for (int row = firstRow; row < Math.min(matrix.rows(), firstRow + lanes); row++) {
        for (int k = matrix.rowStart(row); k < matrix.rowStart(row + 1); k++) {
          double value = part % 2 == 0 ? matrix.valueAt(k).re() : matrix.valueAt(k).im();
          if (value != 0) {
            segments
                    .computeIfAbsent(
                        matrix.columnAt(k) - (row - firstRow), key -> new double[lanes])[
                    row - firstRow] =
                value;
          }
        }
      }
      segments.forEach(
          (first, segment) -> {
            columns.add(first.intValue());
            entries.addElements(entries.size(), segment);
          });
      start[part + 1] = columns.size();
    }
    column = columns.toIntArray();
    values = entries.toDoubleArray();
  }
}
