package org.qsvt4j.circuits.encoding;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * Sorts a matrix's entries into slots by how far each lies from the diagonal. The index is cut into
 * fields, such as the coordinates of a grid, and a slot adds one cyclic offset to each field.
 */
final class Diagonals {
  final SparseMatrix matrix;
  final Register system;
  final List<Register> fields = new ArrayList<>();

  /** Each slot's offsets, packed as the fields are. */
  private final int[] offsets;

  private final int[] slotAt;

  /** For each slot, the fields in which some entry has its row below, or above, its column. */
  private final int[] falls;

  private final int[] rises;

  /** Starts a field at qubit 0 and at each qubit of {@code cuts}. */
  private Diagonals(SparseMatrix matrix, int cuts) {
    this.matrix = matrix;
    system = Register.range(0, BlockEncoding.systemQubitsFor(matrix));
    int start = 0;
    for (int end = 1; end <= system.size(); end++) {
      if (end == system.size() || (cuts >> end & 1) != 0) {
        fields.add(system.slice(start, end));
        start = end;
      }
    }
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
    // In signed order, a band's offsets are linear in the slot number.
    int shift = Integer.SIZE - system.size();
    int[] signed = seen.stream().map(offset -> offset << shift).sorted().toArray();
    offsets = Arrays.stream(signed).map(offset -> offset >>> shift).toArray();
    slotAt =
        Arrays.stream(packed).map(offset -> Arrays.binarySearch(signed, offset << shift)).toArray();
    falls = new int[offsets.length];
    rises = new int[offsets.length];
    findDirections();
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

  private void findDirections() {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
        for (Register field : fields) {
          int mask = (int) field.mask();
          int step = (i & mask) - (matrix.columnAt(k) & mask);
          falls[slotAt[k]] |= step < 0 ? mask : 0;
          rises[slotAt[k]] |= step > 0 ? mask : 0;
        }
      }
    }
  }

  int slots() {
    return offsets.length;
  }

  Spread columns() {
    return Spread.ofColumns(matrix, slots(), k -> slotAt[k]);
  }

  Spread rows() {
    return Spread.ofRows(matrix, slots(), k -> slotAt[k]);
  }

  /** Returns a slot's offsets, packed as the fields are. */
  int packedOffsets(int slot) {
    return offsets[slot];
  }

  /**
   * Returns the qubits of the fields that may carry into a shared overflow qubit. No entry wraps
   * around such a field, and no slot moves two of them, whose carries would cancel.
   */
  int openFields() {
    int open = 0;
    for (Register field : fields) {
      int mask = (int) field.mask();
      int others = open;
      IntPredicate moves = slot -> (offsets[slot] & mask) != 0;
      IntPredicate clashes =
          slot -> (falls[slot] & rises[slot] & mask) != 0 || (offsets[slot] & others) != 0;
      if (IntStream.range(0, slots()).anyMatch(moves)
          && IntStream.range(0, slots()).filter(moves).noneMatch(clashes)) {
        open |= mask;
      }
    }
    return open;
  }

  /** Returns row − column within a field: the true one if it is open, and else the shortest. */
  int step(int slot, Register field, int open) {
    int offset = (int) field.extract(offsets[slot]);
    int length = 1 << field.size();
    boolean down =
        (open & field.mask()) != 0 ? (falls[slot] & field.mask()) != 0 : 2 * offset > length;
    return down ? offset - length : offset;
  }

  /**
   * Returns the row of a column's slot (direction 1), or the column of a row's (direction −1), or
   * −1 if the move leaves an open field.
   */
  int across(int index, int slot, int direction, int open) {
    int other = 0;
    for (Register field : fields) {
      long moved = field.extract(index) + (long) direction * step(slot, field, open);
      if ((open & field.mask()) != 0 && moved >>> field.size() != 0) {
        return -1;
      }
      other |= (int) field.deposit(moved);
    }
    return other;
  }
}
