package org.qsvt4j.linalg.io.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.internal.Heap;

/**
 * The places of a sparse matrix: the row of each entry, and the entry at which each column starts.
 */
public final class CompressedColumns {
  /** Two such lists are held, and one of them twice while it grows. */
  private static final int BYTES_PER_INDEX = 20;

  private final int[] starts;
  private final int[] rowOf;
  private final int base;

  /** Both lists count from the base, which is 0 or 1. */
  public CompressedColumns(int rows, int columns, int[] starts, int[] rowOf, int base) {
    this.starts = starts;
    this.rowOf = rowOf;
    this.base = base;
    boolean rising = starts.length == columns + 1 && starts[0] == base;
    for (int j = 0; rising && j < columns; j++) {
      rising = starts[j] <= starts[j + 1] && starts[j + 1] - base <= rowOf.length;
    }
    if (!rising) {
      throw new IllegalArgumentException(
          "the "
              + (columns + 1)
              + " column pointers must rise from "
              + base
              + " to at most "
              + (rowOf.length + base));
    }
    for (int k = 0; k < count(); k++) {
      if (rowOf[k] < base || rowOf[k] - base >= rows) {
        throw new IllegalArgumentException(
            "expected a row index from "
                + base
                + " to "
                + (rows - 1 + base)
                + ", but found "
                + rowOf[k]);
      }
    }
  }

  /** Reads indices into a list that grows with them, so that a false count allocates nothing. */
  public static int[] indices(double count, Entries.Source source) throws IOException {
    Entries.requireCount(count);
    if (count * BYTES_PER_INDEX > Heap.ROOM) {
      throw new IllegalArgumentException(
          Heap.tooSmallFor("a list of " + Entries.whole(count) + " indices"));
    }
    IntArrayList values = new IntArrayList();
    while (values.size() < count) {
      double value = source.next().re();
      if (value != (int) value) {
        throw new IllegalArgumentException("expected an index, but found " + value);
      }
      values.add((int) value);
    }
    return values.toIntArray();
  }

  public int count() {
    return starts[starts.length - 1] - base;
  }

  int start(int column) {
    return starts[column] - base;
  }

  int row(int entry) {
    return rowOf[entry] - base;
  }

  /** Adds a value at each place. */
  public void fill(Entries entries, Entries.Source values) throws IOException {
    for (int j = 0; j + 1 < starts.length; j++) {
      for (int k = start(j); k < start(j + 1); k++) {
        Complex value = values.next();
        entries.add(row(k), j, value);
      }
    }
  }
}
