package org.qsvt4j.circuits.encoding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.PermutationTable;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * Gives each entry a slot in its column and one in its row, and moves by a permutation table. The
 * slots are a greedy edge colouring that keeps the permutation short: the diagonal stays where it
 * is, and two mirrored entries share one exchange.
 */
final class SparseEncoder {
  /** Up to here, a slot for each value of row XOR column may beat the permutation. */
  private static final int XOR_QUBITS = 8;

  private final SparseMatrix matrix;
  private final int[] columnSlot;
  private final int[] rowSlot;
  private final int slots;
  private final BitSet[] takenInColumn;
  private final BitSet[] takenInRow;

  private SparseEncoder(SparseMatrix matrix) {
    this.matrix = matrix;
    columnSlot = new int[matrix.nonZeros()];
    rowSlot = new int[matrix.nonZeros()];
    slots = widest(matrix);
    takenInColumn = Stream.generate(BitSet::new).limit(matrix.columns()).toArray(BitSet[]::new);
    takenInRow = Stream.generate(BitSet::new).limit(matrix.rows()).toArray(BitSet[]::new);
    Arrays.fill(rowSlot, -1);
    forEachOpenEntry(
        (i, k) -> {
          if (matrix.columnAt(k) == i) {
            assign(i, k, 0, 0);
          }
        });
    // So far each index has the same slots taken as a row and as a column, and pairs keep it so.
    forEachOpenEntry(
        (i, k) -> {
          int mirror = position(matrix.columnAt(k), i);
          if (mirror >= 0) {
            colour(i, k);
            assign(matrix.columnAt(k), mirror, rowSlot[k], columnSlot[k]);
          }
        });
    forEachOpenEntry(this::colour);
  }

  static BlockEncoding encode(SparseMatrix a) {
    List<BlockEncoding> designs = designs(a);
    return designs.size() == 1 ? designs.get(0) : Cost.cheapest(designs);
  }

  static List<BlockEncoding> designs(SparseMatrix a) {
    BlockEncoding permuting = new SparseEncoder(a).build();
    return permuting.systemQubits() > XOR_QUBITS
        ? List.of(permuting)
        : List.of(permuting, BandedEncoder.fromTables(Diagonals.bitwise(a)));
  }

  /** Returns the most entries in any row or column. */
  static int widest(SparseMatrix a) {
    int[] inColumn = new int[a.columns()];
    a.forEach((i, j, re, im) -> inColumn[j]++);
    IntStream inRow = IntStream.range(0, a.rows()).map(i -> a.rowStart(i + 1) - a.rowStart(i));
    return IntStream.concat(inRow, Arrays.stream(inColumn)).max().orElseThrow();
  }

  private void forEachOpenEntry(EntryAction action) {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
        if (rowSlot[k] < 0) {
          action.accept(i, k);
        }
      }
    }
  }

  /** Returns where an entry is stored, or −1. */
  private int position(int row, int column) {
    if (row >= matrix.rows()) {
      return -1;
    }
    int low = matrix.rowStart(row);
    int high = matrix.rowStart(row + 1);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (matrix.columnAt(middle) == column) {
        return middle;
      } else if (matrix.columnAt(middle) < column) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return -1;
  }

  /** Prefers a slot that is free at both ends, so that the move leaves the slot register alone. */
  private void colour(int row, int position) {
    BitSet inColumn = takenInColumn[matrix.columnAt(position)];
    BitSet inRow = takenInRow[row];
    int shared = inRow.nextClearBit(0);
    while (inColumn.get(shared)) {
      shared = inRow.nextClearBit(inColumn.nextClearBit(shared));
    }
    // A far slot would cost a short row or column more in its tree of rotations than it saves.
    if (shared < Math.min(slots, Long.SIZE)) {
      assign(row, position, shared, shared);
    } else {
      assign(row, position, inColumn.nextClearBit(0), inRow.nextClearBit(0));
    }
  }

  private void assign(int row, int position, int inColumn, int inRow) {
    columnSlot[position] = inColumn;
    rowSlot[position] = inRow;
    takenInColumn[matrix.columnAt(position)].set(inColumn);
    takenInRow[row].set(inRow);
  }

  private BlockEncoding build() {
    return TableEncoder.encode(
        Spread.ofColumns(matrix, slots, k -> columnSlot[k]),
        Spread.ofRows(matrix, slots, k -> rowSlot[k]),
        slot -> slot,
        this::move);
  }

  private List<Leaf> move(Register slot) {
    long[] from = new long[matrix.nonZeros()];
    long[] to = new long[from.length];
    for (int i = 0; i < matrix.rows(); i++) {
      for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
        from[k] = slot.deposit(columnSlot[k]) | matrix.columnAt(k);
        to[k] = slot.deposit(rowSlot[k]) | i;
      }
    }
    PermutationTable table = PermutationTable.of(from, to);
    Register both = Register.range(0, slot.get(0)).then(slot);
    return table.movedCount() == 0
        ? List.of()
        : List.of(new Permutation(both, table, Controls.NONE));
  }

  private interface EntryAction {
    void accept(int row, int position);
  }
}
