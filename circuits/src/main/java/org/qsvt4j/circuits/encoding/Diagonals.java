package org.qsvt4j.circuits.encoding;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.SparseMatrix;

/** Sorts a stored matrix's entries into {@link Slots}, by how far each lies from the diagonal. */
final class Diagonals {
  final Slots slots;
  private final SparseMatrix matrix;
  private final int[] slotAt;

  /** Starts a field at qubit 0 and at each qubit of {@code cuts}. */
  private Diagonals(SparseMatrix matrix, int cuts) {
    this.matrix = matrix;
    List<Register> fields = Slots.fields(BlockEncoding.systemQubitsFor(matrix), cuts);
    int[] packed = new int[matrix.nonZeros()];
    BitSet seen = new BitSet();
    for (int i = 0; i < matrix.rows(); i++) {
      for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
        for (Register field : fields) {
          int mask = (int) field.mask();
          packed[k] |= ((i & mask) - (matrix.columnAt(k) & mask)) & mask;
        }
        seen.set(packed[k]);
      }
    }
    slots = new Slots(fields, seen.stream().asLongStream());
    slotAt = Arrays.stream(packed).map(slots::slotOf).toArray();
    for (int i = 0; i < matrix.rows(); i++) {
      for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
        for (Register field : fields) {
          slots.noteDirection(
              slotAt[k], field, (i & field.mask()) - (matrix.columnAt(k) & field.mask()));
        }
      }
    }
  }

  /** Cuts the index wherever that splits no diagonal: where its carry is the same all along it. */
  static Diagonals of(SparseMatrix a) {
    int mask = (1 << BlockEncoding.systemQubitsFor(a)) - 1;
    Int2IntOpenHashMap firstCarries = new Int2IntOpenHashMap();
    int varying = 0;
    for (int i = 0; i < a.rows(); i++) {
      for (int k = a.rowStart(i); k < a.rowStart(i + 1); k++) {
        int offset = (i - a.columnAt(k)) & mask;
        int carries = i ^ a.columnAt(k) ^ offset;
        firstCarries.putIfAbsent(offset, carries);
        varying |= carries ^ firstCarries.get(offset);
      }
    }
    return new Diagonals(a, ~varying);
  }

  /** Makes each qubit a field, so that a slot holds the entries of one value of row XOR column. */
  static Diagonals bitwise(SparseMatrix a) {
    return new Diagonals(a, -1);
  }

  Spread columns() {
    return Spread.ofColumns(matrix, slots.count(), k -> slotAt[k]);
  }

  Spread rows() {
    return Spread.ofRows(matrix, slots.count(), k -> slotAt[k]);
  }
}
