package org.qsvt4j.export;

import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.QsvtSequence;
import org.qsvt4j.circuits.Repeat;
import org.qsvt4j.circuits.internal.TableExpansion;
import org.qsvt4j.circuits.lowering.Resources;

/** The structured target: the circuit's own tree, with each angle and each round written out. */
record StructuredQasm(QasmSource source, Resources resources) implements QasmText {
  StructuredQasm(QasmSource source) {
    this(source, Resources.unlowered(source.circuit()));
  }

  @Override
  public void write(Writer out, boolean measure) throws IOException {
    new GateDefinitionWriter(out, source).write(measure);
  }

  @Override
  public double estimatedBytes() {
    Circuit circuit = source.circuit();
    double bytesPerLine = 30 + 6 * circuit.qubits();
    return bytesPerLine * statements(circuit, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private static double statements(Circuit circuit, Set<Circuit> seen) {
    if (!seen.add(circuit)) {
      return 0;
    }
    double count = 0;
    for (Op op : circuit.ops()) {
      if (op instanceof Leaf leaf) {
        count += TableExpansion.gateCount(leaf);
      } else if (op instanceof Call call) {
        count += 1 + statements(call.body(), seen);
      } else if (op instanceof Repeat repeat) {
        count += repeat.times() + statements(repeat.body(), seen);
      } else if (op instanceof QsvtSequence sequence) {
        count += 2.0 * sequence.phases().size() + statements(sequence.oracle().circuit(), seen);
      }
    }
    return count;
  }
}
