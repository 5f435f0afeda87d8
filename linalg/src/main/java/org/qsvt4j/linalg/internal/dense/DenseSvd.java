package org.qsvt4j.linalg.internal.dense;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Heap;
import org.qsvt4j.linalg.internal.Workers;

/**
 * The thin singular value decomposition A = UΣV† of a real or complex matrix of any shape and rank.
 * U and V have min(rows, columns) orthonormal columns. They are never formed, only applied to
 * vectors, which any number of threads may do at once. The result does not depend on the number of
 * threads that made it.
 */
public final class DenseSvd {
  private final double[] values;
  private final Basis left;
  private final Basis right;

  /** The signs that make the values positive, which count as part of V. */
  private final ComplexVector signs;

  private DenseSvd(SparseMatrix a, Workers workers, DoubleConsumer progress) {
    boolean wide = a.rows() < a.columns();
    boolean real = a.isReal();
    int size = Math.min(a.rows(), a.columns());
    double[] largest = {Double.MIN_NORMAL};
    a.forEach(
        (i, j, re, im) -> largest[0] = Math.max(largest[0], Math.max(Math.abs(re), Math.abs(im))));
    int exponent = Math.getExponent(largest[0]);
    double scale = Math.scalb(1.0, -exponent);
    Row[] rows = new Row[Math.max(a.rows(), a.columns())];
    Arrays.setAll(rows, i -> new Row(size, real));
    a.forEach(
        (i, j, re, im) ->
            rows[wide ? j : i].set(wide ? i : j, new Complex(re, wide ? im : -im).times(scale)));
    Bidiagonalization reduced = new Bidiagonalization(rows, workers, progress);
    double[] signed = reduced.diagonal;
    BidiagonalQr.run(signed, reduced.above, reduced.left.rotations, reduced.right.rotations);
    left = wide ? reduced.right : reduced.left;
    right = wide ? reduced.left : reduced.right;
    signs = ComplexVector.generate(size, k -> new Complex(Math.copySign(1, signed[k]), 0));
    values = Arrays.stream(signed).map(value -> Math.scalb(Math.abs(value), exponent)).toArray();
  }

  /**
   * Decomposes a matrix.
   *
   * @param progress receives the share of the work that is done, on the caller's thread; it may
   *     throw to stop the work
   * @throws IllegalArgumentException if the decomposition does not fit in the heap
   */
  public static DenseSvd of(SparseMatrix a, int threads, DoubleConsumer progress) {
    if (bytes(a.rows(), a.columns(), a.isReal()) > Heap.ROOM) {
      throw new IllegalArgumentException(
          Heap.tooSmallFor(
              "the singular value decomposition of a "
                  + a.rows()
                  + " x "
                  + a.columns()
                  + " block"));
    }
    return new DenseSvd(a, new Workers(threads), progress);
  }

  /** Returns the memory that a decomposition usually takes. */
  public static double bytes(int rows, int columns, boolean real) {
    double size = Math.min(rows, columns);
    return (real ? 16.0 : 32.0) * rows * columns + 24 * size * size;
  }

  /** Returns the time that a decomposition takes in a new JVM, to within a factor of about two. */
  public static double predictedSeconds(int rows, int columns, boolean real, int threads) {
    double size = Math.min(rows, columns);
    double visits = size * size * (Math.max(rows, columns) - size / 3) / 2;
    double speedUp = Math.pow(Math.min(threads, 1 + size / 500), 0.75);
    return Math.min(0.15, 5e-4 * size)
        + 6e-8 * size * size
        + visits * (real ? 0.6e-9 : 2.2e-9) / speedUp;
  }

  /** Returns the time of one product of U, V or an adjoint with a vector. */
  public static double predictedSecondsPerProduct(int rows, int columns) {
    double size = Math.min(rows, columns);
    return 1e-9 * rows * columns + 6e-9 * size * size;
  }

  /** Returns the singular values, in the order of the columns of U and V, which is not by size. */
  public double[] singularValues() {
    return values.clone();
  }

  /** Returns U†x. */
  public ComplexVector leftCoordinates(ComplexVector x) {
    return left.coordinates(x);
  }

  /** Returns V†x. */
  public ComplexVector rightCoordinates(ComplexVector x) {
    return right.coordinates(x).timesEach(signs);
  }

  /** Returns Uy. */
  public ComplexVector leftCombination(ComplexVector y) {
    return left.combination(y);
  }

  /** Returns Vy. */
  public ComplexVector rightCombination(ComplexVector y) {
    return right.combination(y.timesEach(signs));
  }
}
