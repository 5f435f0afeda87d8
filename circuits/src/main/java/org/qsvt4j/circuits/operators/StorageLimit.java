package org.qsvt4j.circuits.operators;

import org.qsvt4j.circuits.internal.Dimensions;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Heap;

/** Decides whether a rule may be written out in full, before any memory is spent on it. */
final class StorageLimit {
  /** The emulators hold no larger block. */
  private static final long MAX_ROWS = 1L << 27;

  private static final double MAX_ENTRIES = 1 << 30;

  /** A matrix and the lists that it is sorted from. */
  private static final int BYTES_PER_ENTRY = 80;

  /** A vector and the arrays that it is copied from. */
  private static final int BYTES_PER_ROW = 32;

  private StorageLimit() {}

  static boolean fits(Operator operator) {
    return operator.rows() <= MAX_ROWS && fits(operator, operator.estimatedNonZeros());
  }

  private static boolean fits(Operator operator, double entries) {
    return withinLimits(operator, entries)
        && BYTES_PER_ENTRY * entries + BYTES_PER_ROW * (double) operator.rows() <= Heap.ROOM;
  }

  private static boolean withinLimits(Operator operator, double entries) {
    return Math.max(operator.rows(), operator.columns()) <= MAX_ROWS && entries <= MAX_ENTRIES;
  }

  static SparseMatrix.Builder builderFor(Operator operator) {
    if (!fits(operator)) {
      String what = "a matrix of " + Dimensions.text(operator.columns()) + " unknowns";
      throw new IllegalArgumentException(
          withinLimits(operator, operator.estimatedNonZeros())
              ? Heap.tooSmallFor(what)
              : what + " is too large to store");
    }
    return SparseMatrix.builder((int) operator.rows(), (int) operator.columns());
  }

  static int vectorLength(long size) {
    String what = "a vector of " + Dimensions.text(size) + " entries";
    if (size > MAX_ROWS) {
      throw new IllegalArgumentException(what + " is too large to store");
    }
    if (BYTES_PER_ROW * size > Heap.ROOM) {
      throw new IllegalArgumentException(Heap.tooSmallFor(what));
    }
    return (int) size;
  }
}
