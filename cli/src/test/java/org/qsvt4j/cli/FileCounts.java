package org.qsvt4j.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.internal.TableExpansion;

/** Counts to compare: those that a command prints, and those of its file, gate by gate. */
record FileCounts(long qubits, long gates, long twoQubitGates, long rotations, long depth) {
  static FileCounts of(JsonNode json) {
    return new FileCounts(
        json.get("qubits").asLong(),
        json.get("gates").asLong(),
        json.get("twoQubitGates").asLong(),
        json.get("rotations").asLong(),
        json.get("depth").asLong());
  }

  static FileCounts unrolled(Circuit circuit) {
    List<Leaf> gates = new ArrayList<>();
    circuit.forEachLeaf(leaf -> TableExpansion.expand(leaf, gates::add));
    gates.removeIf(gate -> gate.qubitMask() == 0);
    long[] layers = new long[circuit.qubits()];
    for (Leaf gate : gates) {
      int[] qubits =
          IntStream.range(0, layers.length)
              .filter(qubit -> (gate.qubitMask() >>> qubit & 1) != 0)
              .toArray();
      long layer = 1 + Arrays.stream(qubits).mapToLong(qubit -> layers[qubit]).max().orElseThrow();
      Arrays.stream(qubits).forEach(qubit -> layers[qubit] = layer);
    }
    return new FileCounts(
        circuit.qubits(),
        gates.size(),
        gates.stream().filter(gate -> Long.bitCount(gate.qubitMask()) == 2).count(),
        gates.stream().filter(leaf -> leaf instanceof Gate gate && gate.kind().hasAngle()).count(),
        Arrays.stream(layers).max().orElse(0));
  }
}
