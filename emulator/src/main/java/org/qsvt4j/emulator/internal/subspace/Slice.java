package org.qsvt4j.emulator.internal.subspace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * As many rows of a matrix as a SIMD register has lanes, stored by diagonals so that a product
 * needs no gather. A complex matrix counts as a real one of twice the size, since most of its
 * entries have only one part. A <em>term</em> is one diagonal: a vector of weights, and where its
 * operands lie.
 */
final class Slice {
  /** Where the rows lie in a vector. */
  final int target;

  /** For each term, where its operands lie, from the target; they may overhang into padding. */
  final int[] offsets;

  /** The terms' weights, one register after another. */
  final double[] weights;

  /** Cuts out the real (part 0) or imaginary rows; the two parts lie a distance apart. */
  Slice(SparseMatrix matrix, int firstRow, int part, int distance, int lanes) {
    target = part * distance + firstRow;
    offsets = offsets(matrix, firstRow, part, distance, lanes);
    weights = new double[offsets.length * lanes];
    forEachWeight(
        matrix,
        firstRow,
        part,
        distance,
        lanes,
        (offset, lane, weight) ->
            weights[Arrays.binarySearch(offsets, offset) * lanes + lane] = weight);
  }

  Slice(int target, int[] offsets, double[] weights) {
    this.target = target;
    this.offsets = offsets;
    this.weights = weights;
  }

  /** Returns at least one term, which spares the loops a case. */
  static int[] offsets(SparseMatrix matrix, int firstRow, int part, int distance, int lanes) {
    IntArrayList found = new IntArrayList();
    forEachWeight(
        matrix, firstRow, part, distance, lanes, (offset, lane, weight) -> found.add(offset));
    int[] all = found.isEmpty() ? new int[1] : found.toIntArray();
    Arrays.sort(all);
    int distinct = 1;
    for (int offset : all) {
      if (offset != all[distinct - 1]) {
        all[distinct++] = offset;
      }
    }
    return Arrays.copyOf(all, distinct);
  }

  private static void forEachWeight(
      SparseMatrix matrix, int firstRow, int part, int distance, int lanes, Visitor visitor) {
    int sign = 1 - 2 * part;
    for (int row = firstRow; row < Math.min(matrix.rows(), firstRow + lanes); row++) {
      for (int k = matrix.rowStart(row); k < matrix.rowStart(row + 1); k++) {
        Complex value = matrix.valueAt(k);
        int offset = matrix.columnAt(k) - row;
        if (value.re() != 0) {
          visitor.visit(offset, row - firstRow, value.re());
        }
        if (value.im() != 0) {
          visitor.visit(offset + sign * distance, row - firstRow, -sign * value.im());
        }
      }
    }
  }

  @FunctionalInterface
  private interface Visitor {
    void visit(int offset, int lane, double weight);
  }
}
