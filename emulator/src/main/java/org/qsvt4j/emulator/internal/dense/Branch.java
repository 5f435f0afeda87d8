package org.qsvt4j.emulator.internal.dense;

import java.util.List;

/** A 2×2 matrix, laid out as in {@link GateKind#matrix}, that acts where index & mask = value. */
final class Branch {
  final long mask;
  final long value;
  final double[] matrix;

  Branch(long mask, long value, double[] matrix) {
    this.mask = mask;
    this.value = value;
    this.matrix = matrix;
  }

  boolean overlaps(Branch other) {
    return ((value ^ other.value) & mask & other.mask) == 0;
  }

  /** Returns this matrix followed by a later one, where both act. */
  Branch then(Branch later) {
    double[] a = later.matrix;
    double[] b = matrix;
    double[] product = new double[8];
    for (int row = 0; row < 8; row += 4) {
      for (int column = 0; column < 4; column += 2) {
        for (int k = 0; k < 2; k++) {
          int left = row + 2 * k;
          int right = 4 * k + column;
          product[row + column] += a[left] * b[right] - a[left + 1] * b[right + 1];
          product[row + column + 1] += a[left] * b[right + 1] + a[left + 1] * b[right];
        }
      }
    }
    return new Branch(mask | later.mask, value | later.value, product);
  }

  /** Adds disjoint branches that cover the part of this one where the other does not act. */
  void addPartOutside(Branch other, List<Branch> out) {
    if (!overlaps(other)) {
      out.add(this);
      return;
    }
    // The highest bit first, so that the parts that differ only within a register stay together.
    long fixed = mask;
    while ((other.mask & ~fixed) != 0) {
      long bit = Long.highestOneBit(other.mask & ~fixed);
      out.add(
          new Branch(fixed | bit, value | (other.value & fixed) | (~other.value & bit), matrix));
      fixed |= bit;
    }
  }

  boolean isDiagonal() {
    return matrix[2] == 0 && matrix[3] == 0 && matrix[4] == 0 && matrix[5] == 0;
  }

  boolean isReal() {
    return matrix[1] == 0 && matrix[3] == 0 && matrix[5] == 0 && matrix[7] == 0;
  }

  /** Returns whether the diagonal entry for this value of the target is 1. */
  boolean keeps(int targetValue) {
    return matrix[6 * targetValue] == 1 && matrix[6 * targetValue + 1] == 0;
  }

  boolean isIdentity() {
    return isDiagonal() && keeps(0) && keeps(1);
  }
}
