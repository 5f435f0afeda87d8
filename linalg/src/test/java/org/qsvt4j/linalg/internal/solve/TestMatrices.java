package org.qsvt4j.linalg.internal.solve;

import java.util.Random;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/** Matrices of the kinds that the solvers tell apart. */
public final class TestMatrices {
  private TestMatrices() {}

  public static ComplexVector vector(int size, Random random) {
    return ComplexVector.generate(
        size, i -> new Complex(random.nextGaussian(), random.nextGaussian()));
  }

  /** The 7-point stencil on a cube, with one value towards higher indices and one towards lower. */
  static SparseMatrix cube(int side, Complex diagonal, Complex up, Complex down) {
    int size = side * side * side;
    SparseMatrix.Builder a = SparseMatrix.builder(size, size);
    for (int i = 0; i < size; i++) {
      a.add(i, i, diagonal);
      for (int stride = 1; stride < size; stride *= side) {
        if (i / stride % side < side - 1) {
          a.add(i, i + stride, up).add(i + stride, i, down);
        }
      }
    }
    return a.build();
  }

  public static SparseMatrix cube(int side, double diagonal, double up, double down) {
    return cube(side, new Complex(diagonal, 0), new Complex(up, 0), new Complex(down, 0));
  }

  /** The differences along the edges of a cube; its null space is the constant vector. */
  static SparseMatrix differences(int side) {
    int size = side * side * side;
    SparseMatrix.Builder a = SparseMatrix.builder(3 * side * side * (side - 1), size);
    int[] edge = {0};
    cube(side, 0, 1, 0).forEach((i, j, re, im) -> a.add(edge[0], i, 1, 0).add(edge[0]++, j, -1, 0));
    return a.build();
  }

  /** Random entries, and a larger one in each row or column that lies off the diagonal. */
  public static SparseMatrix scattered(
      int rows, int columns, int perRow, boolean real, Random random) {
    SparseMatrix.Builder a = SparseMatrix.builder(rows, columns);
    int offset = random.nextInt(columns);
    for (int i = 0; i < Math.max(rows, columns); i++) {
      a.add(i % rows, (i + offset) % columns, 3, 0);
      for (int k = 0; k < perRow; k++) {
        a.add(
            i % rows,
            random.nextInt(columns),
            random.nextGaussian(),
            real ? 0 : random.nextGaussian());
      }
    }
    return a.build();
  }
}
