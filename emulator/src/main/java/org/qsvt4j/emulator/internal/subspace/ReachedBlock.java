package org.qsvt4j.emulator.internal.subspace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * The rows and columns of a block that its entries connect to the non-zeros of a vector, in their
 * order. All others stay zero, so the padding of a matrix costs nothing.
 */
final class ReachedBlock {
  /** The vector, on the reached rows. */
  final ComplexVector source;

  /** It is 1 if the block and the vector are both real, and else 2. */
  final int parts;

  final int originalSize;

  private final SparseMatrix forward;
  private final SparseMatrix adjoint;
  private final int[] original;

  private ReachedBlock(
      SparseMatrix forward, SparseMatrix adjoint, ComplexVector whole, int[] original, int parts) {
    this.forward = forward;
    this.adjoint = adjoint;
    this.original = original;
    this.parts = parts;
    originalSize = whole.size();
    source = gather(whole);
  }

  static ReachedBlock of(SparseMatrix matrix, ComplexVector vector) {
    int[] all = IntStream.range(0, matrix.rows()).toArray();
    int parts = matrix.isReal() && vector.isReal() ? 1 : 2;
    ReachedBlock whole = new ReachedBlock(matrix, matrix.adjoint(), vector, all, parts);
    int[] reached = whole.search();
    if (reached.length == all.length) {
      return whole;
    }
    int[] place = new int[all.length];
    for (int k = 0; k < reached.length; k++) {
      place[reached[k]] = k;
    }
    SparseMatrix.Builder builder = SparseMatrix.builder(reached.length, reached.length);
    for (int row : reached) {
      for (int k = matrix.rowStart(row); k < matrix.rowStart(row + 1); k++) {
        builder.add(place[row], place[matrix.columnAt(k)], matrix.valueAt(k));
      }
    }
    SparseMatrix part = builder.build();
    return new ReachedBlock(part, part.adjoint(), vector, reached, parts);
  }

  /** Returns at least one row, which spares the kernels a case. */
  private int[] search() {
    boolean[] seen = new boolean[rows()];
    IntArrayList found = new IntArrayList();
    IntConsumer reach =
        row -> {
          if (!seen[row]) {
            seen[row] = true;
            found.add(row);
          }
        };
    for (int row = 0; row < rows(); row++) {
      if (source.re(row) != 0 || source.im(row) != 0) {
        reach.accept(row);
      }
    }
    for (int next = 0; next < found.size() && found.size() < rows(); next++) {
      forEachNeighbour(found.getInt(next), reach);
    }
    return found.isEmpty()
        ? new int[1]
        : IntStream.range(0, rows()).filter(row -> seen[row]).toArray();
  }

  /** Returns this block with other entries in the same rows. */
  ReachedBlock withMatrix(SparseMatrix matrix) {
    return new ReachedBlock(matrix, matrix.adjoint(), scatter(source), original, parts);
  }

  int rows() {
    return forward.rows();
  }

  /** Returns the matrix whose product goes to a side. */
  SparseMatrix matrix(Side side) {
    return side == Side.LEFT ? forward : adjoint;
  }

  int length(Side side, int row) {
    return matrix(side).rowStart(row + 1) - matrix(side).rowStart(row);
  }

  /** Visits the rows that a row reads or is read by; some may come twice. */
  void forEachNeighbour(int row, IntConsumer visitor) {
    for (int k = forward.rowStart(row); k < forward.rowStart(row + 1); k++) {
      visitor.accept(forward.columnAt(k));
    }
    for (int k = adjoint.rowStart(row); k < adjoint.rowStart(row + 1); k++) {
      visitor.accept(adjoint.columnAt(k));
    }
  }

  ComplexVector gather(ComplexVector whole) {
    return ComplexVector.generate(original.length, row -> whole.get(original[row]));
  }

  ComplexVector scatter(ComplexVector reached) {
    double[] re = new double[originalSize];
    double[] im = new double[originalSize];
    for (int row = 0; row < original.length; row++) {
      Complex value = reached.get(row);
      re[original[row]] = value.re();
      im[original[row]] = value.im();
    }
    return ComplexVector.of(re, im);
  }
}
