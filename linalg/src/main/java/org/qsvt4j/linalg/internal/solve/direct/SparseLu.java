package org.qsvt4j.linalg.internal.solve.direct;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.solve.Singularity;
import org.qsvt4j.linalg.internal.solve.Vectors;
import org.qsvt4j.linalg.internal.solve.ordering.Graph;
import org.qsvt4j.linalg.internal.solve.ordering.NestedDissection;

/**
 * The left-looking sparse factorisation PAQ = LU with threshold pivoting (Gilbert and Peierls,
 * 1988), for a square complex matrix whose entries are of order one.
 */
final class SparseLu {
  /** The diagonal stays the pivot down to this share of the best candidate, which limits fill. */
  private static final double PIVOT_THRESHOLD = 0.1;

  private final int size;
  private final int[] columnOrder;
  private final int[] pivotRow;
  private final int[] stepOfRow;
  private final Complex[] inversePivot;

  /** Both factors leave out their diagonal, and name entries by their row in A. */
  private final Columns lower = new Columns();

  private final Columns upper = new Columns();

  SparseLu(SparseMatrix a, DoubleConsumer progress) {
    size = a.rows();
    columnOrder = NestedDissection.forAnyPivots(Graph.of(a));
    pivotRow = new int[size];
    stepOfRow = new int[size];
    inversePivot = new Complex[size];
    Arrays.fill(stepOfRow, -1);
    SparseMatrix adjoint = a.adjoint();
    Reach reach = new Reach();
    FillLimit fill = new FillLimit();
    double[] re = new double[size];
    double[] im = new double[size];
    for (int step = 0; step < size; step++) {
      int column = columnOrder[step];
      reach.rows.clear();
      for (int k = adjoint.rowStart(column); k < adjoint.rowStart(column + 1); k++) {
        int row = adjoint.columnAt(k);
        re[row] = adjoint.valueAt(k).re();
        im[row] = -adjoint.valueAt(k).im();
        reach.explore(row, step + 1);
      }
      for (int k = reach.rows.size() - 1; k >= 0; k--) {
        int row = reach.rows.getInt(k);
        if (stepOfRow[row] >= 0) {
          lower.subtract(stepOfRow[row], re[row], im[row], re, im);
        }
      }
      int before = lower.row.size() + adjoint.rowStart(column + 1) - adjoint.rowStart(column);
      store(step, choosePivot(column, reach.rows, re, im), reach.rows, re, im);
      fill.add(reach.rows.size(), lower.row.size() - before);
      progress.accept((step + 1.0) / size);
    }
  }

  private int choosePivot(int column, IntArrayList rows, double[] re, double[] im) {
    int best = -1;
    double largest = 0;
    for (int k = 0; k < rows.size(); k++) {
      int row = rows.getInt(k);
      double weight =
          (Math.abs(re[row]) + Math.abs(im[row])) / (row == column ? PIVOT_THRESHOLD : 1);
      if (stepOfRow[row] < 0 && weight > largest) {
        best = row;
        largest = weight;
      }
    }
    if (best < 0) {
      throw Singularity.exact();
    }
    return best;
  }

  private void store(int step, int pivot, IntArrayList rows, double[] re, double[] im) {
    inversePivot[step] = Complex.ONE.dividedBy(new Complex(re[pivot], im[pivot]));
    for (int k = 0; k < rows.size(); k++) {
      int row = rows.getInt(k);
      Complex value = new Complex(re[row], im[row]);
      if (stepOfRow[row] >= 0) {
        upper.add(row, value);
      } else if (row != pivot) {
        lower.add(row, value.times(inversePivot[step]));
      }
      re[row] = 0;
      im[row] = 0;
    }
    lower.endColumn();
    upper.endColumn();
    pivotRow[step] = pivot;
    stepOfRow[pivot] = step;
  }

  /** Returns A⁻¹b. */
  ComplexVector solve(ComplexVector b) {
    double[] re = new double[size];
    double[] im = new double[size];
    for (int i = 0; i < size; i++) {
      re[i] = b.re(i);
      im[i] = b.im(i);
    }
    for (int step = 0; step < size; step++) {
      lower.subtract(step, re[pivotRow[step]], im[pivotRow[step]], re, im);
    }
    double[] x = new double[2 * size];
    for (int step = size - 1; step >= 0; step--) {
      Complex value = new Complex(re[pivotRow[step]], im[pivotRow[step]]).times(inversePivot[step]);
      upper.subtract(step, value.re(), value.im(), re, im);
      x[columnOrder[step]] = value.re();
      x[size + columnOrder[step]] = value.im();
    }
    return Vectors.unpack(x, size);
  }

  /** Returns (A†)⁻¹b. */
  ComplexVector solveAdjoint(ComplexVector b) {
    double[] re = new double[size];
    double[] im = new double[size];
    for (int step = 0; step < size; step++) {
      Complex value =
          b.get(columnOrder[step])
              .minus(upper.dot(step, re, im))
              .times(inversePivot[step].conjugate());
      re[pivotRow[step]] = value.re();
      im[pivotRow[step]] = value.im();
    }
    for (int step = size - 1; step >= 0; step--) {
      Complex sum = lower.dot(step, re, im);
      re[pivotRow[step]] -= sum.re();
      im[pivotRow[step]] -= sum.im();
    }
    return ComplexVector.of(re, im);
  }

  /** The rows that elimination can fill in one column, in reverse order of dependence. */
  private final class Reach {
    final IntArrayList rows = new IntArrayList();
    private final int[] visited = new int[size];
    private final int[] stack = new int[size];
    private final int[] childrenSeen = new int[size];

    void explore(int start, int stamp) {
      if (visited[start] == stamp) {
        return;
      }
      visited[start] = stamp;
      stack[0] = start;
      childrenSeen[0] = 0;
      int top = 0;
      while (top >= 0) {
        int step = stepOfRow[stack[top]];
        int next = step < 0 ? 0 : lower.start.getInt(step) + childrenSeen[top]++;
        if (step < 0 || next == lower.start.getInt(step + 1)) {
          rows.add(stack[top--]);
        } else if (visited[lower.row.getInt(next)] != stamp) {
          stack[++top] = lower.row.getInt(next);
          visited[stack[top]] = stamp;
          childrenSeen[top] = 0;
        }
      }
    }
  }

  /** A sparse matrix that grows by columns. */
  private static final class Columns {
    final IntArrayList start = IntArrayList.of(0);
    final IntArrayList row = new IntArrayList();
    private final DoubleArrayList values = new DoubleArrayList();

    void add(int index, Complex value) {
      row.add(index);
      values.add(value.re());
      values.add(value.im());
    }

    void endColumn() {
      start.add(row.size());
    }

    /** Subtracts (x + iy) times a column from a dense vector. */
    void subtract(int column, double x, double y, double[] re, double[] im) {
      int[] rows = row.elements();
      double[] v = values.elements();
      int end = start.getInt(column + 1);
      for (int k = start.getInt(column); k < end; k++) {
        re[rows[k]] -= v[2 * k] * x - v[2 * k + 1] * y;
        im[rows[k]] -= v[2 * k] * y + v[2 * k + 1] * x;
      }
    }

    /** Returns the inner product of a column, conjugated, with a dense vector. */
    Complex dot(int column, double[] re, double[] im) {
      int[] rows = row.elements();
      double[] v = values.elements();
      double x = 0;
      double y = 0;
      int end = start.getInt(column + 1);
      for (int k = start.getInt(column); k < end; k++) {
        x += v[2 * k] * re[rows[k]] + v[2 * k + 1] * im[rows[k]];
        y += v[2 * k] * im[rows[k]] - v[2 * k + 1] * re[rows[k]];
      }
      return new Complex(x, y);
    }
  }
}
