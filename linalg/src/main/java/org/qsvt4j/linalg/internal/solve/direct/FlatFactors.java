package org.qsvt4j.linalg.internal.solve.direct;

import java.util.Arrays;
import java.util.List;
import org.qsvt4j.linalg.Complex;

/**
 * The factors of a {@link MultifrontalLu} as two sparse matrices. Where the fronts are narrow, as
 * for a band, their overhead and their zeros would take most of a solve's time.
 */
final class FlatFactors implements Substitution {
  private final int size;
  private final boolean real;

  /** The columns of L, and the rows of U divided by their pivots. */
  private final Triangle lower;

  private final Triangle upper;
  private final double[] inverseRe;
  private final double[] inverseIm;

  FlatFactors(List<Front> fronts, int size, boolean real) {
    this.size = size;
    this.real = real;
    lower = new Triangle();
    upper = new Triangle();
    inverseRe = new double[size];
    inverseIm = new double[size];
    int step = 0;
    for (Front front : fronts) {
      for (int k = 0; k < front.pivots; k++) {
        copy(front, k, step++);
      }
    }
  }

  private void copy(Front front, int k, int step) {
    Complex inverse = front.get(k, k);
    inverseRe[step] = inverse.re();
    inverseIm[step] = inverse.im();
    for (int other = k + 1; other < front.rows.length; other++) {
      lower.add(front.rows[other], front.get(other, k));
      upper.add(front.columns[other], front.get(k, other).times(inverse));
    }
    lower.end(step, front.rows[k]);
    upper.end(step, front.columns[k]);
  }

  @Override
  public double[] solve(double[] b) {
    return substitute(b, lower, upper, 1);
  }

  @Override
  public double[] solveAdjoint(double[] b) {
    return substitute(b, upper, lower, -1);
  }

  /** A sign of −1 conjugates the factors. */
  private double[] substitute(double[] b, Triangle first, Triangle second, int sign) {
    double[] y = b.clone();
    for (int step = 0; step < size; step++) {
      first.spread(step, y, sign);
    }
    double[] x = new double[b.length];
    for (int step = size - 1; step >= 0; step--) {
      double re = y[first.pivot[step]];
      double im = real ? 0 : y[size + first.pivot[step]];
      double turn = sign * inverseIm[step];
      second.collect(
          step, re * inverseRe[step] - im * turn, im * inverseRe[step] + re * turn, x, sign);
    }
    return x;
  }

  /** A triangular factor without its diagonal of ones, as one sparse line for each step. */
  private final class Triangle {
    final int[] pivot = new int[size];
    private final int[] start = new int[size + 1];
    private int count;
    private int[] index = new int[size];
    private double[] re = new double[size];
    private double[] im = real ? null : new double[size];

    void add(int place, Complex value) {
      if (value.re() == 0 && value.im() == 0) {
        return;
      }
      if (count == index.length) {
        index = Arrays.copyOf(index, count + count / 2 + 1);
        re = Arrays.copyOf(re, index.length);
        im = real ? null : Arrays.copyOf(im, index.length);
      }
      if (!real) {
        im[count] = value.im();
      }
      index[count] = place;
      re[count++] = value.re();
    }

    void end(int step, int place) {
      pivot[step] = place;
      start[step + 1] = count;
    }

    /** Subtracts from y the step's line times the pivot's entry. */
    void spread(int step, double[] y, int sign) {
      double a = y[pivot[step]];
      double b = real ? 0 : y[size + pivot[step]];
      for (int k = start[step]; k < start[step + 1]; k++) {
        if (real) {
          y[index[k]] -= re[k] * a;
        } else {
          y[index[k]] -= re[k] * a - sign * im[k] * b;
          y[size + index[k]] -= re[k] * b + sign * im[k] * a;
        }
      }
    }

    /** Sets the pivot's entry of x to a + ib, less the product of the step's line with x. */
    void collect(int step, double a, double b, double[] x, int sign) {
      double sumRe = a;
      double sumIm = b;
      for (int k = start[step]; k < start[step + 1]; k++) {
        if (real) {
          sumRe -= re[k] * x[index[k]];
        } else {
          sumRe -= re[k] * x[index[k]] - sign * im[k] * x[size + index[k]];
          sumIm -= re[k] * x[size + index[k]] + sign * im[k] * x[index[k]];
        }
      }
      x[pivot[step]] = sumRe;
      if (!real) {
        x[size + pivot[step]] = sumIm;
      }
    }
  }
}
