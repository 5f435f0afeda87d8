package org.qsvt4j.emulator.internal;

import org.qsvt4j.linalg.SparseMatrix;

/**
 * One oracle call of the subspace recurrence for a fixed matrix M: with y = M·u, it replaces v by
 * −y − R(y + v), where R rotates each (even, odd) pair.
 *
 * <p>A vector is four planes in one array: the real even and odd parts, then the imaginary ones.
 * Each plane has {@link #PADDING} zeros on both sides, so that a SIMD load may overhang.
 */
public interface SubspaceKernel {
  /** At least the widest SIMD register. Row ranges start at multiples of it. */
  int PADDING = 32;

  void step(double[] u, double[] v, double cos, double sin, int fromRow, int toRow);

  /** Returns the distance between two planes. */
  static int planeStride(int rows) {
    return Math.max(rows, PADDING) + 2 * PADDING + 8;
  }

  /** Returns the SIMD kernel where the Vector API is there, and else its scalar twin. */
  static Factory best() {
    try {
      Class.forName(
          "jdk.incubator.vector.DoubleVector", false, SubspaceKernel.class.getClassLoader());
      return SimdSubspaceKernel.worthwhile() ? SimdSubspaceKernel::new : scalar();
    } catch (ClassNotFoundException e) {
      return scalar();
    }
  }

  static Factory scalar() {
    return ScalarSubspaceKernel::new;
  }

  /** Makes kernels. */
  @FunctionalInterface
  interface Factory {
    /** With {@code real}, both the matrix and the vectors have no imaginary part. */
    SubspaceKernel create(SparseMatrix matrix, boolean real);
  }
}
