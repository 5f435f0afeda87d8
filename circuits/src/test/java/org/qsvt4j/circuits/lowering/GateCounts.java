package org.qsvt4j.circuits.lowering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.internal.TableExpansion;

/** Counts to compare: those that {@link Resources} multiplies out, and those found gate by gate. */
record GateCounts(long qubits, long gates, long twoQubitGates, long rotations, long depth) {
  static GateCounts of(Resources costs) {
    return new GateCounts(
        costs.qubits(),
        costs.gates().longValueExact(),
        costs.twoQubitGates().longValueExact(),
        costs.rotations().longValueExact(),
        costs.depth().longValueExact());
  }

  static GateCounts unrolled(Circuit circuit) {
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
    return new GateCounts(
        circuit.qubits(),
        gates.size(),
        gates.stream().filter(gate -> Long.bitCount(gate.qubitMask()) == 2).count(),
        gates.stream().filter(leaf -> leaf instanceof Gate gate && gate.kind().hasAngle()).count(),
        Arrays.stream(layers).max().orElse(0));
  }
}
