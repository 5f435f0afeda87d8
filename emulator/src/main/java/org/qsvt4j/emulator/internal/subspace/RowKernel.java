package org.qsvt4j.emulator.internal.subspace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * The scalar kernel, over compressed rows. It suits a matrix without diagonals: rows are reordered
 * so that neighbours lie close in memory, and a row's components share a cache line. It avoids
 * Math.fma, since it also serves the processors that lack it.
 */
final class RowKernel implements Kernel {
  /** Rows are sorted by length within a unit, so that the processor can predict the inner loop. */
  private static final int UNIT_ROWS = 32;

  private final Block block;
  private final int[] place;
  private final Rows forward;
  private final Rows adjoint;

  RowKernel(Block block) {
    this.block = block;
    int[] order = Levels.of(block.rows(), block::forEachNeighbour).order;
    for (int first = 0; first < order.length; first += UNIT_ROWS) {
      IntArrays.mergeSort(
          order,
          first,
          Math.min(order.length, first + UNIT_ROWS),
          (a, b) -> Long.compare(lengths(a), lengths(b)));
    }
    place = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      place[order[k]] = k;
    }
    forward = new Rows(block.forward(), order);
    adjoint = new Rows(block.adjoint(), order);
  }

  private long lengths(int row) {
    return (long) block.length(false, row) << Integer.SIZE | block.length(true, row);
  }

  static double stepNanos(Block block) {
    return block.parts() * (1.2 * block.rows() + 0.7 * block.forward().nonZeros());
  }

  @Override
  public double stepNanos() {
    return stepNanos(block);
  }

  @Override
  public int components() {
    return 2 * block.parts();
  }

  @Override
  public int vectorLength() {
    return components() * block.rows();
  }

  @Override
  public int index(int row, int component) {
    return components() * place[row] + component;
  }

  @Override
  public int units() {
    return (block.rows() + UNIT_ROWS - 1) / UNIT_ROWS;
  }

  @Override
  public int unitOf(int row) {
    return place[row] / UNIT_ROWS;
  }

  @Override
  public Sweep sweep(boolean inverse, int[] units) {
    IntArrayList edges = new IntArrayList();
    for (int k = 0; k < units.length; k++) {
      if (k == 0 || units[k - 1] != units[k] - 1) {
        edges.add(units[k] * UNIT_ROWS);
      }
      if (k + 1 == units.length || units[k + 1] != units[k] + 1) {
        edges.add(Math.min(block.rows(), (units[k] + 1) * UNIT_ROWS));
      }
    }
    int[] ranges = edges.toIntArray();
    Rows rows = inverse ? adjoint : forward;
    return (memory, u, v, cos, sin) -> {
      for (int k = 0; k < ranges.length; k += 2) {
        if (block.real()) {
          rows.realStep(memory, u, v, cos, sin, ranges[k], ranges[k + 1]);
        } else {
          rows.complexStep(memory, u, v, cos, sin, ranges[k], ranges[k + 1]);
        }
      }
    };
  }

  /** −M, whose sign saves the step its negations. */
  private final class Rows {
    private final int[] start;
    private final int[] source;
    private final double[] re;
    private final double[] im;

    Rows(SparseMatrix matrix, int[] order) {
      start = new int[order.length + 1];
      source = new int[matrix.nonZeros()];
      re = new double[source.length];
      im = new double[block.real() ? 0 : source.length];
      int next = 0;
      for (int row = 0; row < order.length; row++) {
        for (int k = matrix.rowStart(order[row]); k < matrix.rowStart(order[row] + 1); k++) {
          Complex value = matrix.valueAt(k);
          source[next] = index(matrix.columnAt(k), 0);
          if (!block.real()) {
            im[next] = -value.im();
          }
          re[next++] = -value.re();
        }
        start[row + 1] = next;
      }
    }

    void realStep(double[] memory, int u, int v, double cos, double sin, int from, int to) {
      int k = start[from];
      for (int row = from; row < to; row++) {
        double even = 0;
        double odd = 0;
        for (int end = start[row + 1]; k < end; k++) {
          int at = u + source[k];
          odd += re[k] * memory[at + 1];
          even += re[k] * memory[at];
        }
        reflect(memory, v + 2 * row, even, odd, cos, sin);
      }
    }

    void complexStep(double[] memory, int u, int v, double cos, double sin, int from, int to) {
      int k = start[from];
      for (int row = from; row < to; row++) {
        double evenRe = 0;
        double oddRe = 0;
        double evenIm = 0;
        double oddIm = 0;
        for (int end = start[row + 1]; k < end; k++) {
          int at = u + source[k];
          double x = re[k];
          double y = im[k];
          oddIm += x * memory[at + 3] + y * memory[at + 1];
          evenIm += x * memory[at + 2] + y * memory[at];
          oddRe += x * memory[at + 1] - y * memory[at + 3];
          evenRe += x * memory[at] - y * memory[at + 2];
        }
        reflect(memory, v + 4 * row, evenRe, oddRe, cos, sin);
        reflect(memory, v + 4 * row + 2, evenIm, oddIm, cos, sin);
      }
    }
  }

  private static void reflect(
      double[] memory, int at, double even, double odd, double cos, double sin) {
    double sumOdd = odd - memory[at + 1];
    double sumEven = even - memory[at];
    memory[at] = even + sumEven * cos - sumOdd * sin;
    memory[at + 1] = odd + sumOdd * cos + sumEven * sin;
  }
}
