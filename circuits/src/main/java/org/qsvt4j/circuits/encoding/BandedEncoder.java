package org.qsvt4j.circuits.encoding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.SparseMatrix;

/** Gives each cyclic diagonal a slot, so that the move is one controlled addition for each. */
final class BandedEncoder extends SlotEncoder {
  private final int[] offsets;

  BandedEncoder(SparseMatrix matrix) {
    super(matrix);
    java.util.BitSet used = new java.util.BitSet();
    matrix.forEach((i, j, re, im) -> used.set(offset(i, j)));
    offsets = used.stream().toArray();
  }

  private int offset(int row, int column) {
    return (row - column) & (int) system.mask();
  }

  @Override
  int slots() {
    return offsets.length;
  }

  @Override
  int columnSlot(int row, int position) {
    return Arrays.binarySearch(offsets, offset(row, matrix.columnAt(position)));
  }

  @Override
  int rowSlot(int row, int position) {
    return columnSlot(row, position);
  }

  @Override
  List<Op> move(Register slot) {
    return IntStream.range(0, offsets.length)
        .filter(k -> offsets[k] != 0)
        .<Op>mapToObj(k -> new AddConstant(system, offsets[k], Controls.equalTo(slot, k)))
        .toList();
  }
}
