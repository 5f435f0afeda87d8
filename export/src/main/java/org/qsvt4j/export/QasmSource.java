package org.qsvt4j.export;

import java.util.IdentityHashMap;
import java.util.List;
import org.qsvt4j.circuits.Circuit;

/**
 * A circuit to be written, with the words that explain it in the targets that people read.
 *
 * @param sections its qubits, from the least significant up
 * @param header the lines of the opening comment
 * @param comments a comment for any sub-circuit that deserves one
 */
record QasmSource(
    Circuit circuit,
    List<Section> sections,
    List<String> header,
    IdentityHashMap<Circuit, String> comments) {
  /**
   * Qubits that are declared together. In a gate's arguments, qubit k of them is the prefix and k.
   */
  record Section(String name, String prefix, int size, String purpose) {}
}
