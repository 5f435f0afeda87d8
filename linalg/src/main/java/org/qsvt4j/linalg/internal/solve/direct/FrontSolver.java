package org.qsvt4j.linalg.internal.solve.direct;

import java.util.List;
import org.qsvt4j.linalg.internal.RangeLoops;

/** Substitutes through the fronts of a {@link MultifrontalLu}, for one thread at a time. */
final class FrontSolver implements Substitution {
  private final List<Front> fronts;
  private final int size;

  /** The part of a vector that the front in hand touches. */
  private final double[] re;

  private final double[] im;

  FrontSolver(List<Front> fronts, int size, int widest, boolean real) {
    this.fronts = fronts;
    this.size = size;
    re = new double[widest];
    im = real ? null : new double[widest];
  }

  @Override
  public double[] solve(double[] b) {
    double[] y = b.clone();
    for (Front front : fronts) {
      gather(y, front.rows, front.rows.length);
      for (int i = 1; i < front.rows.length; i++) {
        subtractProduct(front, i, 0, Math.min(i, front.pivots));
      }
      scatter(y, front.rows, front.rows.length);
    }
    double[] x = new double[b.length];
    for (int f = fronts.size() - 1; f >= 0; f--) {
      Front front = fronts.get(f);
      gather(x, front.columns, front.columns.length);
      gather(y, front.rows, front.pivots);
      for (int i = front.pivots - 1; i >= 0; i--) {
        subtractProduct(front, i, i + 1, front.columns.length);
        divideByPivot(front, i, 1);
      }
      scatter(x, front.columns, front.pivots);
    }
    return x;
  }

  @Override
  public double[] solveAdjoint(double[] b) {
    double[] y = b.clone();
    for (Front front : fronts) {
      gather(y, front.columns, front.columns.length);
      for (int i = 0; i < front.pivots; i++) {
        divideByPivot(front, i, -1);
        subtractConjugateRow(front, i, i + 1, front.columns.length);
      }
      scatter(y, front.columns, front.columns.length);
    }
    double[] x = new double[b.length];
    for (int f = fronts.size() - 1; f >= 0; f--) {
      Front front = fronts.get(f);
      gather(x, front.rows, front.rows.length);
      gather(y, front.columns, front.pivots);
      for (int i = front.rows.length - 1; i > 0; i--) {
        subtractConjugateRow(front, i, 0, Math.min(i, front.pivots));
      }
      scatter(x, front.rows, front.pivots);
    }
    return x;
  }

  /** Subtracts from entry i the product of a part of row i with the other entries. */
  private void subtractProduct(Front front, int i, int from, int to) {
    re[i] -= RangeLoops.dot(front.re[i], re, from, to);
    if (im != null) {
      re[i] += RangeLoops.dot(front.im[i], im, from, to);
      im[i] -=
          RangeLoops.dot(front.re[i], im, from, to) + RangeLoops.dot(front.im[i], re, from, to);
    }
  }

  /** Subtracts from the other entries the conjugate of a part of row i, times entry i. */
  private void subtractConjugateRow(Front front, int i, int from, int to) {
    RangeLoops.subtract(re, re[i], front.re[i], from, to);
    if (im != null) {
      RangeLoops.subtract(re, im[i], front.im[i], from, to);
      RangeLoops.subtract(im, im[i], front.re[i], from, to);
      RangeLoops.subtract(im, -re[i], front.im[i], from, to);
    }
  }

  /** A sign of −1 takes the pivot's conjugate. */
  private void divideByPivot(Front front, int i, int sign) {
    double held = re[i];
    re[i] *= front.re[i][i];
    if (im != null) {
      re[i] -= im[i] * sign * front.im[i][i];
      im[i] = im[i] * front.re[i][i] + held * sign * front.im[i][i];
    }
  }

  private void gather(double[] vector, int[] indices, int count) {
    for (int k = 0; k < count; k++) {
      re[k] = vector[indices[k]];
      if (im != null) {
        im[k] = vector[size + indices[k]];
      }
    }
  }

  private void scatter(double[] vector, int[] indices, int count) {
    for (int k = 0; k < count; k++) {
      vector[indices[k]] = re[k];
      if (im != null) {
        vector[size + indices[k]] = im[k];
      }
    }
  }
}
