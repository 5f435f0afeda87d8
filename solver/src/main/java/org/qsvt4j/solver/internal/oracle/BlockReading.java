package org.qsvt4j.solver.internal.oracle;

import java.util.stream.DoubleStream;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.solver.Diagnosis;

/**
 * A block, read in one of the ways that a mistaken oracle would need, and set beside A. Where both
 * the row and the column are padding, the block may hold anything.
 */
final class BlockReading {
  /** A smaller amplitude is rounding. */
  static final double NOISE = 1e-14;

  private final SparseMatrix a;
  private final SparseMatrix block;
  private final boolean transposed;
  private final boolean conjugated;
  private final boolean reversed;
  private double weightOfA;
  private double weightOfBlock;
  private Complex overlap = Complex.ZERO;

  /** Takes an A whose largest entry has magnitude 1. */
  BlockReading(SparseMatrix a, SparseMatrix block, Diagnosis mistake, boolean reversed) {
    this.a = a;
    this.block = block;
    this.reversed = reversed;
    transposed = mistake == Diagnosis.TRANSPOSE || mistake == Diagnosis.ADJOINT;
    conjugated = mistake == Diagnosis.CONJUGATE || mistake == Diagnosis.ADJOINT;
    forEachPair(
        (i, j, wanted, found) -> {
          weightOfA += square(wanted);
          weightOfBlock += square(found);
          overlap = overlap.plus(wanted.conjugate().times(found));
        });
  }

  private static double square(Complex value) {
    return value.re() * value.re() + value.im() * value.im();
  }

  /** Returns the size of the block relative to A. */
  double ratio() {
    return Math.sqrt(weightOfBlock / weightOfA);
  }

  /** Returns the phase of the block relative to A. */
  double phase() {
    return overlap.arg();
  }

  /** Returns the largest difference from A times a factor. */
  double error(double ratio, double phase) {
    Complex factor = Complex.polar(ratio, phase);
    double[] worst = {0};
    forEachPair(
        (i, j, wanted, found) ->
            worst[0] = Math.max(worst[0], square(found.minus(wanted.times(factor)))));
    return Math.sqrt(worst[0]);
  }

  /** Returns the ratio that most entries agree on, which a few wrong ones do not shift, or 0. */
  double medianRatio() {
    DoubleStream.Builder ratios = DoubleStream.builder();
    forEachPair(
        (i, j, wanted, found) -> {
          if (wanted.abs() > OracleTolerance.DEFAULT && found.abs() > NOISE) {
            ratios.add(found.abs() / wanted.abs());
          }
        });
    double[] sorted = ratios.build().sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  /** Visits each place at which A or the block is not zero. */
  void forEachPair(PairVisitor visitor) {
    a.forEach(
        (i, j, re, im) -> {
          Complex found = block.get(index(transposed ? j : i), index(transposed ? i : j));
          visitor.visit(i, j, new Complex(re, im), conjugated ? found.conjugate() : found);
        });
    block.forEach(
        (p, q, re, im) -> {
          int i = index(transposed ? q : p);
          int j = index(transposed ? p : q);
          boolean realRow = i < a.rows();
          boolean realColumn = j < a.columns();
          if ((realRow && realColumn) ? isZero(a.get(i, j)) : (realRow || realColumn)) {
            visitor.visit(i, j, Complex.ZERO, new Complex(re, conjugated ? -im : im));
          }
        });
  }

  private static boolean isZero(Complex value) {
    return value.re() == 0 && value.im() == 0;
  }

  private int index(int k) {
    return reversed ? Integer.reverse(k) >>> (Integer.numberOfLeadingZeros(block.rows()) + 1) : k;
  }

  /** Receives an entry of A and the block's entry in its place. */
  interface PairVisitor {
    void visit(int row, int column, Complex wanted, Complex found);
  }
}
