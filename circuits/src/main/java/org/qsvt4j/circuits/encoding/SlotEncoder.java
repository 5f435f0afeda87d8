package org.qsvt4j.circuits.encoding;

import java.util.ArrayList;
import java.util.List;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.internal.AmplitudeLoader;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * A block encoding with α = √(‖A‖₁‖A‖∞), after Gilyén, Su, Low and Wiebe (arXiv:1806.01838). It
 * spreads column j over one slot for each entry, with amplitude √(|aᵢⱼ|/‖A‖₁), moves from column to
 * row, and undoes the like spreading of row i. Left-over weight goes to two slots that never meet.
 */
abstract class SlotEncoder {
  /** Keeps the block's singular values off 1, where rounding in the emulator grows. */
  private static final double MARGIN = 1.0005;

  final SparseMatrix matrix;
  final Register system;

  SlotEncoder(SparseMatrix matrix) {
    this.matrix = matrix;
    system = Register.range(0, BlockEncoding.systemQubitsFor(matrix));
  }

  /** Returns the number of slots that entries use. */
  abstract int slots();

  /** Returns the slot, within its column, of the entry stored at a position. */
  abstract int columnSlot(int row, int position);

  abstract int rowSlot(int row, int position);

  /** Returns the gates that take each |column, column slot⟩ to |row, row slot⟩. */
  abstract List<Op> move(Register slot);

  final BlockEncoding encode() {
    if (matrix.nonZeros() == 0) {
      throw new IllegalArgumentException("the matrix is all zeros");
    }
    int qubits = system.size() + Integer.SIZE - Integer.numberOfLeadingZeros(slots() + 1);
    Register slot = Register.range(system.size(), qubits);
    double columnNorm = matrix.norm1() * MARGIN * MARGIN;
    double rowNorm = matrix.normInfinity();
    AmplitudeLoader columns = new AmplitudeLoader(system, slot);
    AmplitudeLoader rows = new AmplitudeLoader(system, slot);
    double[] columnSums = new double[1 << system.size()];
    double[] rowSums = new double[columnSums.length];
    for (int i = 0; i < matrix.rows(); i++) {
      for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
        Complex value = matrix.valueAt(k);
        double size = value.abs();
        Complex unit = new Complex(value.re() / size, value.im() / size);
        columns.put(matrix.columnAt(k), columnSlot(i, k), unit.times(Math.sqrt(size / columnNorm)));
        rows.put(i, rowSlot(i, k), new Complex(Math.sqrt(size / rowNorm), 0));
        columnSums[matrix.columnAt(k)] += size;
        rowSums[i] += size;
      }
    }
    for (int i = 0; i < rowSums.length; i++) {
      columns.put(i, slots(), new Complex(Math.sqrt(1 - columnSums[i] / columnNorm), 0));
      rows.put(i, slots() + 1, new Complex(Math.sqrt(1 - rowSums[i] / rowNorm), 0));
    }
    List<Op> ops = new ArrayList<>(columns.build());
    ops.addAll(move(slot));
    ops.add(Call.adjointOf(new Circuit("spread_row", qubits, rows.build())));
    return new BlockEncoding(
        new Circuit("oracle", qubits, ops),
        system.size(),
        Math.sqrt(columnNorm) * Math.sqrt(rowNorm));
  }
}
