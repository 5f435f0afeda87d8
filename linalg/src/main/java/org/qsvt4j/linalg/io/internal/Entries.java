package org.qsvt4j.linalg.io.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Heap;

/** The non-zeros read so far, held within the limits on size. The shape may be known only later. */
public final class Entries {
  /** Gives the stored values one by one. */
  @FunctionalInterface
  public interface Source {
    Complex next() throws IOException;
  }

  public static final int MAX_DIMENSION = 1 << 24;
  static final int MAX_NON_ZEROS = 100_000_000;

  /** The limit on a format that spells out its zeros. */
  static final int MAX_DENSE_ENTRIES = 1 << 30;

  /** The peak while these lists, a builder and the finished matrix all exist. */
  static final int BYTES_PER_ENTRY = 120;

  private static final int BYTES_PER_ROW = 20;

  private final IntArrayList row = new IntArrayList();
  private final IntArrayList column = new IntArrayList();
  private final DoubleArrayList re = new DoubleArrayList();
  private final DoubleArrayList im = new DoubleArrayList();

  public static void requireShape(double rows, double columns) {
    double longer = Math.max(rows, columns);
    if (Math.min(rows, columns) < 1) {
      throw new IllegalArgumentException(
          "the matrix is empty: its size is " + shape(rows, columns));
    }
    if (longer > MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "a size of "
              + shape(rows, columns)
              + " is past the limit of "
              + MAX_DIMENSION
              + " rows or columns; check the size, or use a coarser grid");
    }
    if (longer * BYTES_PER_ROW > Heap.ROOM) {
      throw new IllegalArgumentException(Heap.tooSmallFor("a " + shape(rows, columns) + " matrix"));
    }
  }

  public static void requireDenseShape(double rows, double columns) {
    requireShape(rows, columns);
    if (rows * columns > MAX_DENSE_ENTRIES) {
      throw new IllegalArgumentException(
          "a dense "
              + shape(rows, columns)
              + " matrix is past the limit of "
              + MAX_DENSE_ENTRIES
              + " entries; save it as a sparse .mtx or .npz file");
    }
  }

  public static void requireCount(double count) {
    if (count > MAX_NON_ZEROS) {
      throw new IllegalArgumentException(
          whole(count)
              + " entries are past the limit of "
              + MAX_NON_ZEROS
              + " non-zeros; check the count, or drop the negligible entries");
    }
  }

  /** Refuses a declared number of non-zeros that is past the limit, or too large for the heap. */
  public static void requireRoom(double count) {
    requireCount(count);
    if (count * BYTES_PER_ENTRY > Heap.ROOM) {
      throw new IllegalArgumentException(
          Heap.tooSmallFor("a matrix with " + whole(count) + " non-zeros"));
    }
  }

  public static double count(long[] shape) {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /**
   * Returns at least two axes: one alone is a column, and of more, those of length 1 are dropped.
   */
  static long[] significantAxes(long[] shape) {
    long[] axes =
        shape.length > 2 ? Arrays.stream(shape).filter(size -> size != 1).toArray() : shape;
    return axes.length >= 2 ? axes : new long[] {axes.length == 1 ? axes[0] : 1, 1};
  }

  public static long[] matrixAxes(long[] shape) {
    long[] axes = significantAxes(shape);
    if (axes.length > 2) {
      throw new IllegalArgumentException(
          "the array has the shape "
              + Arrays.toString(shape)
              + "; a matrix has two axes and a vector one");
    }
    return axes;
  }

  /** Takes an index that counts from 1, and returns it counted from 0. */
  public static int fromOne(double index, double size) {
    if (index < 1 || index > size || index != Math.rint(index)) {
      throw new IllegalArgumentException(
          "expected an index from 1 to " + whole(size) + ", but found " + whole(index));
    }
    return (int) index - 1;
  }

  public static String shape(double rows, double columns) {
    return whole(rows) + " x " + whole(columns);
  }

  public static String whole(double value) {
    return String.format(Locale.ROOT, Math.abs(value) < 1e15 ? "%.0f" : "%.1e", value);
  }

  public void add(int i, int j, Complex value) {
    if (value.re() != 0 || value.im() != 0) {
      requireCount(row.size() + 1.0);
      if (row.size() > Heap.ROOM / BYTES_PER_ENTRY) {
        throw new IllegalArgumentException(
            Heap.tooSmallFor("a matrix with more than " + row.size() + " non-zeros"));
      }
      row.add(i);
      column.add(j);
      re.add(value.re());
      im.add(value.im());
    }
  }

  public int size() {
    return row.size();
  }

  public void clear() {
    row.clear();
    column.clear();
    re.clear();
    im.clear();
  }

  /** Adds a dense matrix, one column after another. */
  public void addByColumns(long[] axes, Source values) throws IOException {
    requireDenseShape((double) axes[0], (double) axes[1]);
    for (int j = 0; j < axes[1]; j++) {
      for (int i = 0; i < axes[0]; i++) {
        add(i, j, values.next());
      }
    }
  }

  public SparseMatrix toMatrix(int rows, int columns) {
    return toMatrix(0, 0, rows, columns);
  }

  /** Leaves out what lies before the first row and column, and ends before the given ones. */
  public SparseMatrix toMatrix(int firstRow, int firstColumn, int endRow, int endColumn) {
    requireShape(endRow - firstRow, endColumn - firstColumn);
    SparseMatrix.Builder matrix = SparseMatrix.builder(endRow - firstRow, endColumn - firstColumn);
    forEach(
        (i, j, x, y) -> {
          if (i >= firstRow && j >= firstColumn) {
            matrix.add(i - firstRow, j - firstColumn, x, y);
          }
        });
    return matrix.build();
  }

  /** Visits the entries so far; the visitor may add more. */
  public void forEach(SparseMatrix.EntryVisitor visitor) {
    int count = row.size();
    for (int k = 0; k < count; k++) {
      visitor.visit(row.getInt(k), column.getInt(k), re.getDouble(k), im.getDouble(k));
    }
  }
}
