package org.qsvt4j.solver.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.operators.Operator;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;

/** The matrix that an oracle encodes: α times its block. Each column is one run of its gates. */
public record GateOperator(BlockEncoding blockEncoding) implements Operator {
  @Override
  public String kind() {
    return "custom";
  }

  @Override
  public long rows() {
    return 1L << blockEncoding.systemQubits();
  }

  @Override
  public long columns() {
    return rows();
  }

  @Override
  public SortedMap<Long, Complex> column(long column) {
    List<Op> ops = new ArrayList<>();
    for (long rest = Objects.checkIndex(column, columns()); rest != 0; rest &= rest - 1) {
      ops.add(Gate.of(GateKind.X, Long.numberOfTrailingZeros(rest)));
    }
    ops.add(Call.of(blockEncoding.circuit()));
    SortedMap<Long, Complex> entries = new TreeMap<>();
    Emulator.of(Backend.SPARSE)
        .run(new Circuit("column", blockEncoding.qubits(), ops))
        .forEachNonZero(
            (state, re, im) -> {
              if (state < rows()) {
                entries.put(state, new Complex(re, im).times(blockEncoding.alpha()));
              }
            });
    return entries;
  }

  /** Gates tell nothing of their sparsity, so this goes by a few columns. */
  @Override
  public double estimatedNonZeros() {
    return (double) rows()
        * LongStream.of(0, rows() / 3, rows() - 1)
            .mapToInt(column -> column(column).size())
            .reduce(1, Math::max);
  }

  @Override
  public SparseMatrix matrix() {
    if (!isStorable()) {
      throw new IllegalArgumentException(
          "the block of an oracle on "
              + blockEncoding.systemQubits()
              + " system qubits is too large to store");
    }
    return Emulator.block(blockEncoding).times(blockEncoding.alpha());
  }
}
