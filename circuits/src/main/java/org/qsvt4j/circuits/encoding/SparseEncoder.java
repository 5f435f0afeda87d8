package org.qsvt4j.circuits.encoding;

import java.util.List;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.PermutationTable;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.SparseMatrix;

/** Numbers the entries of each column and of each row, and moves by a permutation table. */
final class SparseEncoder extends SlotEncoder {
  private final int[] rankInColumn;
  private final int slots;

  SparseEncoder(SparseMatrix matrix) {
    super(matrix);
    rankInColumn = new int[matrix.nonZeros()];
    int[] seen = new int[matrix.columns()];
    int widest = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
        rankInColumn[k] = seen[matrix.columnAt(k)]++;
        widest = Math.max(widest, 1 + Math.max(rankInColumn[k], k - matrix.rowStart(i)));
      }
    }
    slots = widest;
  }

  @Override
  int slots() {
    return slots;
  }

  @Override
  int columnSlot(int row, int position) {
    return rankInColumn[position];
  }

  @Override
  int rowSlot(int row, int position) {
    return position - matrix.rowStart(row);
  }

  @Override
  List<Op> move(Register slot) {
    long[] from = new long[matrix.nonZeros()];
    long[] to = new long[from.length];
    for (int i = 0; i < matrix.rows(); i++) {
      for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
        from[k] = slot.deposit(columnSlot(i, k)) | matrix.columnAt(k);
        to[k] = slot.deposit(rowSlot(i, k)) | i;
      }
    }
    return List.of(
        new Permutation(system.then(slot), PermutationTable.of(from, to), Controls.NONE));
  }
}
