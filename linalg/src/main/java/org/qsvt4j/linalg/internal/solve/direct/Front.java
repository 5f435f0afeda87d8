package org.qsvt4j.linalg.internal.solve.direct;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.DoubleConsumer;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.internal.RangeLoops;
import org.qsvt4j.linalg.internal.Workers;
import org.qsvt4j.linalg.internal.solve.Singularity;

/**
 * A dense square part of the matrix, whose first rows and columns have all their sums and may be
 * eliminated. Each row picks its pivot among those columns. A row whose large entries all lie in
 * the other columns is left for the parent front, with the rest of the Schur complement.
 */
public final class Front {
  /** The diagonal stays the pivot down to this share of the row's largest entry. */
  private static final double DIAGONAL_THRESHOLD = 0.1;

  private static final double THRESHOLD = 0.01;

  /** So many pivot rows stay in the cache while the other rows pass by. */
  private static final int PANEL = 32;

  private static final int ROWS_PER_SHARE = 64;

  final int[] rows;
  final int[] columns;
  final double[][] re;

  /** Null for a real matrix. */
  final double[][] im;

  /** How many rows and columns may be eliminated. */
  final int summed;

  /** How many were. Their diagonal entries then hold the pivots' reciprocals. */
  int pivots;

  Front(int[] rows, int[] columns, int summed, boolean real) {
    this.rows = rows;
    this.columns = columns;
    this.summed = summed;
    re = square(rows.length);
    im = real ? null : square(rows.length);
  }

  private static double[][] square(int size) {
    double[][] square = new double[size][];
    for (int i = 0; i < size; i++) {
      square[i] = new double[size];
    }
    return square;
  }

  Complex get(int i, int j) {
    return new Complex(re[i][j], im == null ? 0 : im[i][j]);
  }

  /** Returns the entries that it holds of L and U. */
  double entries() {
    return pivots * (2.0 * rows.length - pivots);
  }

  /** Eliminates what it stably can, and reports the multiply-adds as it goes. */
  void eliminate(Workers workers, DoubleConsumer spent) {
    int size = rows.length;
    int[] applied = new int[size];
    Scratch scratch = new Scratch();
    int candidates = summed;
    while (pivots < candidates) {
      int first = pivots;
      while (pivots < candidates && pivots < first + PANEL) {
        update(pivots, applied, scratch);
        int column = choosePivot();
        if (column >= 0) {
          takePivot(column);
        } else {
          swapRows(pivots, --candidates, applied);
        }
      }
      int shares = (size - pivots) / ROWS_PER_SHARE;
      if (shares < 3) {
        updateShare(0, 1, applied, scratch);
      } else {
        workers.run(shares, share -> updateShare(share, shares, applied, new Scratch()));
      }
      spent.accept((double) (pivots - first) * (size - first) * (size - pivots));
    }
  }

  private void updateShare(int share, int shares, int[] applied, Scratch scratch) {
    int count = rows.length - pivots;
    for (int k = count * share / shares; k < count * (share + 1) / shares; k++) {
      update(pivots + k, applied, scratch);
    }
  }

  private int choosePivot() {
    int best = pivots;
    int diagonal = -1;
    double largest = 0;
    for (int j = pivots; j < columns.length; j++) {
      double size = size(j);
      if (size > largest) {
        largest = size;
        best = j < summed ? j : best;
      }
      diagonal = j < summed && columns[j] == rows[pivots] ? j : diagonal;
    }
    if (largest == 0) {
      throw Singularity.exact();
    }
    if (diagonal >= 0 && size(diagonal) >= DIAGONAL_THRESHOLD * size(best)) {
      best = size(diagonal) >= THRESHOLD * largest ? diagonal : best;
    }
    return size(best) >= THRESHOLD * largest ? best : -1;
  }

  private double size(int column) {
    return Math.abs(re[pivots][column]) + (im == null ? 0 : Math.abs(im[pivots][column]));
  }

  private void takePivot(int column) {
    int k = pivots++;
    if (column != k) {
      swap(columns, k, column);
      swapColumns(re, k, column);
      swapColumns(im, k, column);
    }
    if (im == null) {
      re[k][k] = 1 / re[k][k];
    } else {
      Complex inverse = Complex.ONE.dividedBy(get(k, k));
      re[k][k] = inverse.re();
      im[k][k] = inverse.im();
    }
  }

  /** Eliminates from a row the pivots that it has not met yet. */
  private void update(int i, int[] applied, Scratch scratch) {
    double[] rowRe = re[i];
    int count = 0;
    for (int k = applied[i]; k < pivots; k++) {
      double x = rowRe[k] * re[k][k] - (im == null ? 0 : im[i][k] * im[k][k]);
      double y = im == null ? 0 : rowRe[k] * im[k][k] + im[i][k] * re[k][k];
      rowRe[k] = x;
      if (im != null) {
        im[i][k] = y;
      }
      if (x != 0 || y != 0) {
        RangeLoops.subtract(rowRe, x, re[k], k + 1, pivots);
        scratch.set(count++, re[k], x, y);
        if (im != null) {
          RangeLoops.subtract(rowRe, -y, im[k], k + 1, pivots);
          RangeLoops.subtract(im[i], y, re[k], k + 1, pivots);
          RangeLoops.subtract(im[i], x, im[k], k + 1, pivots);
          scratch.set(count++, im[k], -y, x);
        }
      }
    }
    applied[i] = pivots;
    subtractAll(rowRe, scratch.forRe, scratch.sources, count, pivots);
    if (im != null) {
      subtractAll(im[i], scratch.forIm, scratch.sources, count, pivots);
    }
  }

  private static void subtractAll(
      double[] row, double[] factors, double[][] sources, int count, int from) {
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      subtractFour(row, factors, sources, k, from);
    }
    for (; k < count; k++) {
      RangeLoops.subtract(row, factors[k], sources[k], from, row.length);
    }
  }

  /** The hot loop, in a form that the JIT compiles to SIMD instructions. */
  private static void subtractFour(
      double[] row, double[] factors, double[][] sources, int k, int from) {
    double a = factors[k];
    double b = factors[k + 1];
    double c = factors[k + 2];
    double d = factors[k + 3];
    double[] u = sources[k];
    double[] v = sources[k + 1];
    double[] w = sources[k + 2];
    double[] x = sources[k + 3];
    for (int j = from; j < row.length; j++) {
      row[j] -= (a * u[j] + b * v[j]) + (c * w[j] + d * x[j]);
    }
  }

  /** Drops the Schur complement, once the parent has taken it, and keeps L and U. */
  void trim() {
    for (int i = pivots; i < rows.length; i++) {
      re[i] = Arrays.copyOf(re[i], pivots);
      if (im != null) {
        im[i] = Arrays.copyOf(im[i], pivots);
      }
    }
  }

  private void swapRows(int i, int j, int[] applied) {
    swap(rows, i, j);
    swap(applied, i, j);
    Collections.swap(Arrays.asList(re), i, j);
    if (im != null) {
      Collections.swap(Arrays.asList(im), i, j);
    }
  }

  private static void swap(int[] array, int i, int j) {
    int held = array[i];
    array[i] = array[j];
    array[j] = held;
  }

  private static void swapColumns(double[][] part, int j, int k) {
    for (int i = 0; part != null && i < part.length; i++) {
      double held = part[i][j];
      part[i][j] = part[i][k];
      part[i][k] = held;
    }
  }

  /** The arrays to subtract from a row, with their factors for its two parts. */
  private final class Scratch {
    final double[][] sources = new double[2 * Math.min(PANEL, summed)][];
    final double[] forRe = new double[sources.length];
    final double[] forIm = new double[sources.length];

    void set(int k, double[] source, double toRe, double toIm) {
      sources[k] = source;
      forRe[k] = toRe;
      forIm[k] = toIm;
    }
  }
}
