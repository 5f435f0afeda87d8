package org.qsvt4j.circuits.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.qsvt4j.circuits.Register;

/**
 * The moves that take a column to the rows of its entries. The index is cut into fields, such as
 * the coordinates of a grid, and a slot adds one cyclic offset to each field.
 */
final class Slots {
  /** {@link Shifts} adds steps in double precision. */
  private static final long LONGEST_STEP = 1L << 48;

  final Register system;
  final List<Register> fields;

  /** Each slot's offsets, packed as the fields are, and moved up so that their sign shows. */
  private final long[] signed;

  /** For each slot, the fields in which some entry has its row below, or above, its column. */
  private final long[] falls;

  private final long[] rises;

  /** Takes the offsets of the entries, packed. In signed order, a band's are linear in the slot. */
  Slots(List<Register> fields, LongStream offsets) {
    this.fields = fields;
    system = Register.range(0, fields.stream().mapToInt(Register::size).sum());
    signed = offsets.map(offset -> offset << spareBits()).distinct().sorted().toArray();
    falls = new long[signed.length];
    rises = new long[signed.length];
  }

  /** Starts a field at qubit 0 and at each qubit of {@code cuts}. */
  static List<Register> fields(int qubits, long cuts) {
    List<Register> fields = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= qubits; end++) {
      if (end == qubits || (cuts >> end & 1) != 0) {
        fields.add(Register.range(start, end));
        start = end;
      }
    }
    return fields;
  }

  private int spareBits() {
    return Long.SIZE - system.size();
  }

  int count() {
    return signed.length;
  }

  /** Returns a slot's offsets, packed as the fields are. */
  long offsets(int slot) {
    return signed[slot] >>> spareBits();
  }

  int slotOf(long offsets) {
    return Arrays.binarySearch(signed, offsets << spareBits());
  }

  /** Notes the sign of row − column within a field, for one of a slot's entries. */
  void noteDirection(int slot, Register field, long sign) {
    falls[slot] |= sign < 0 ? field.mask() : 0;
    rises[slot] |= sign > 0 ? field.mask() : 0;
  }

  /**
   * Returns the qubits of the fields that may carry into a shared overflow qubit. No entry wraps
   * around such a field, and no slot moves two of them, whose carries would cancel.
   */
  long openFields() {
    long open = 0;
    for (Register field : fields) {
      long mask = field.mask();
      long others = open;
      IntPredicate moves = slot -> (offsets(slot) & mask) != 0;
      IntPredicate clashes =
          slot ->
              (falls[slot] & rises[slot] & mask) != 0
                  || (offsets(slot) & others) != 0
                  || Math.abs(step(slot, field, mask)) > LONGEST_STEP;
      if (IntStream.range(0, count()).anyMatch(moves)
          && IntStream.range(0, count()).filter(moves).noneMatch(clashes)) {
        open |= mask;
      }
    }
    return open;
  }

  /** Returns row − column within a field: the true one if it is open, and else the shortest. */
  long step(int slot, Register field, long open) {
    long offset = field.extract(offsets(slot));
    long length = 1L << field.size();
    boolean down =
        (open & field.mask()) != 0 ? (falls[slot] & field.mask()) != 0 : 2 * offset > length;
    return down ? offset - length : offset;
  }

  /**
   * Returns whether a fact holds at the row of each column's slot (direction 1), or at the column
   * of each row's (direction −1). It does not where the move leaves an open field.
   */
  BitFunction<Boolean> across(BitFunction<Boolean> fact, int slot, int direction, long open) {
    BitFunction<Boolean> moved = fact;
    for (Register field : fields) {
      long step = direction * step(slot, field, open);
      moved = moved.shifted(field, step);
      if ((open & field.mask()) != 0 && step != 0) {
        moved =
            moved.with(
                BitFunction.between(field, -step, (1L << field.size()) - step),
                Boolean::logicalAnd);
      }
    }
    return moved;
  }
}
