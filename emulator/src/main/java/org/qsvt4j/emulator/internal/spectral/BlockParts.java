package org.qsvt4j.emulator.internal.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * The independent parts of a matrix: the sets of rows and columns that its entries connect. Each
 * has singular vectors of its own, so a diagonal or block-diagonal matrix is cheap at any size.
 */
public final class BlockParts {
  /** The rows, which hold the left singular vectors. */
  final Lines rows;

  /** The columns, which hold the right ones. */
  final Lines columns;

  private final SparseMatrix matrix;
  private int count;

  /** The rows or the columns, part by part. */
  static final class Lines {
    /** Each line's part, or −1 if it is empty. */
    final int[] partOf;

    /** Each line's place within its part. */
    final int[] place;

    private final int[] starts;
    private final int[] members;

    private Lines(int[] partOf, int parts) {
      this.partOf = partOf;
      place = new int[partOf.length];
      starts = new int[parts + 1];
      for (int line = 0; line < partOf.length; line++) {
        if (partOf[line] >= 0) {
          place[line] = starts[partOf[line] + 1]++;
        }
      }
      for (int part = 0; part < parts; part++) {
        starts[part + 1] += starts[part];
      }
      members = new int[starts[parts]];
      for (int line = 0; line < partOf.length; line++) {
        if (partOf[line] >= 0) {
          members[starts[partOf[line]] + place[line]] = line;
        }
      }
    }

    int size(int part) {
      return starts[part + 1] - starts[part];
    }

    int member(int part, int place) {
      return members[starts[part] + place];
    }
  }

  public BlockParts(SparseMatrix matrix) {
    this.matrix = matrix;
    int[] parent = IntStream.range(0, matrix.columns()).toArray();
    for (int row = 0; row < matrix.rows(); row++) {
      for (int k = matrix.rowStart(row) + 1; k < matrix.rowStart(row + 1); k++) {
        parent[root(parent, matrix.columnAt(k))] = root(parent, matrix.columnAt(k - 1));
      }
    }
    int[] ofRow = new int[matrix.rows()];
    int[] ofColumn = new int[matrix.columns()];
    Arrays.fill(ofRow, -1);
    Arrays.fill(ofColumn, -1);
    for (int row = 0; row < matrix.rows(); row++) {
      if (matrix.rowStart(row) < matrix.rowStart(row + 1)) {
        int root = root(parent, matrix.columnAt(matrix.rowStart(row)));
        ofColumn[root] = ofColumn[root] < 0 ? count++ : ofColumn[root];
        ofRow[row] = ofColumn[root];
      }
    }
    for (int column = 0; column < ofColumn.length; column++) {
      ofColumn[column] = ofColumn[root(parent, column)];
    }
    rows = new Lines(ofRow, count);
    columns = new Lines(ofColumn, count);
  }

  private static int root(int[] parent, int start) {
    int node = start;
    while (parent[node] != node) {
      parent[node] = parent[parent[node]];
      node = parent[node];
    }
    return node;
  }

  public int count() {
    return count;
  }

  public int rowCount(int part) {
    return rows.size(part);
  }

  public int columnCount(int part) {
    return columns.size(part);
  }

  /** Returns whether a part is one entry, which needs no decomposition. */
  public boolean isSingle(int part) {
    return rows.size(part) == 1 && columns.size(part) == 1;
  }

  /** Returns the entry of a part that is single. */
  public Complex entry(int part) {
    return matrix.valueAt(matrix.rowStart(rows.member(part, 0)));
  }

  SparseMatrix matrix(int part) {
    SparseMatrix.Builder builder = SparseMatrix.builder(rows.size(part), columns.size(part));
    for (int place = 0; place < rows.size(part); place++) {
      int row = rows.member(part, place);
      for (int k = matrix.rowStart(row); k < matrix.rowStart(row + 1); k++) {
        builder.add(place, columns.place[matrix.columnAt(k)], matrix.valueAt(k));
      }
    }
    return builder.build();
  }
}
