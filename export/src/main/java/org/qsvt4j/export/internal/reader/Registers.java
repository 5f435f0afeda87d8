package org.qsvt4j.export.internal.reader;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.export.QasmProgram;
import org.qsvt4j.linalg.internal.Quoted;

/** Numbers a program's qubits and bits, and records what is measured. */
final class Registers {
  private final Map<Integer, Integer> qubitOfBit = new TreeMap<>();
  private int qubits;
  private int bits;
  private boolean physical;
  private long measured;

  int qubits() {
    return qubits;
  }

  Scope.Wires allocate(boolean quantum, long size, boolean single, Position at) {
    int first = quantum ? qubits : bits;
    int limit = quantum ? Circuit.MAX_QUBITS : Budget.MAX_BITS;
    if (size < 0) {
      throw at.fault("a register cannot have the size " + size);
    }
    if (first + size > limit) {
      throw at.fault(
          "this makes "
              + (first + size)
              + (quantum ? " qubits" : " bits")
              + "; the limit is "
              + limit);
    }
    if (quantum && physical) {
      throw mixed(at);
    }
    int end = first + (int) size;
    if (quantum) {
      qubits = end;
    } else {
      bits = end;
    }
    return new Scope.Wires(IntArrayList.toList(IntStream.range(first, end)), quantum, single);
  }

  /** A transpiled circuit declares no qubits, and calls them $0, $1 and so on. */
  Scope.Wires physical(String name, Position at) {
    if (qubits > 0 && !physical) {
      throw mixed(at);
    }
    int qubit = name.matches("\\$[0-9]{1,9}") ? Integer.parseInt(name.substring(1)) : -1;
    if (qubit < 0 || qubit >= Circuit.MAX_QUBITS) {
      throw at.fault(
          "a physical qubit must be from $0 to $"
              + (Circuit.MAX_QUBITS - 1)
              + ", not "
              + Quoted.of(name));
    }
    physical = true;
    qubits = Math.max(qubits, qubit + 1);
    return new Scope.Wires(IntArrayList.of(qubit), true, true);
  }

  private static IllegalArgumentException mixed(Position at) {
    return at.fault("declared qubits and physical ones, such as $0, cannot be mixed");
  }

  /** If the target is null, each qubit gets a new bit. */
  void measure(IntArrayList source, IntArrayList target, Position at) {
    IntArrayList into =
        target != null ? target : allocate(false, source.size(), false, at).indices();
    if (into.size() != source.size()) {
      throw at.fault("cannot measure " + source.size() + " qubits into " + into.size() + " bits");
    }
    for (int k = 0; k < source.size(); k++) {
      qubitOfBit.put(into.getInt(k), source.getInt(k));
      measured |= 1L << source.getInt(k);
    }
  }

  void requireUnmeasured(long mask, Position at) {
    if ((mask & measured) != 0) {
      throw at.fault(
          "this gate acts on qubit "
              + Long.numberOfTrailingZeros(mask & measured)
              + " after its measurement; only final measurements are supported");
    }
  }

  QasmProgram program(Circuit circuit) {
    return new QasmProgram(
        circuit,
        bits,
        qubitOfBit.entrySet().stream()
            .map(e -> new QasmProgram.Measurement(e.getValue(), e.getKey()))
            .toList());
  }
}
