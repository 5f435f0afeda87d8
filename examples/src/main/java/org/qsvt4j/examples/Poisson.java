package org.qsvt4j.examples;

import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.solver.Problem;

/** The (−1, 2, −1) Laplacian on a cube whose faces are held at zero. */
final class Poisson {
  private Poisson() {}

  /** Returns the problem with 2^nx points along each dimension, and b all ones. */
  static Problem problem(int nx, int dimensions) {
    int size = 1 << (nx * dimensions);
    int last = (1 << nx) - 1;
    SparseMatrix.Builder a = SparseMatrix.builder(size, size);
    for (int point = 0; point < size; point++) {
      a.add(point, point, 2.0 * dimensions, 0);
      for (int shift = 0; shift < nx * dimensions; shift += nx) {
        if ((point >> shift & last) != last) {
          int next = point + (1 << shift);
          a.add(point, next, -1, 0).add(next, point, -1, 0);
        }
      }
    }
    return Problem.of(a.build(), ComplexVector.ones(size));
  }
}
