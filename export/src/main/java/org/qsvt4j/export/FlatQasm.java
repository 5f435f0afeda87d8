package org.qsvt4j.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.lowering.LoweredCircuit;

/** Streams a lowered circuit in one of the three flat dialects. */
final class FlatQasm {
  /** The usual mean length of a line. */
  static final int BYTES_PER_GATE = 24;

  private static final int MAX_CACHED_ANGLES = 1 << 14;

  /** What the double 4π falls short of the real one. */
  private static final double FOUR_PI_REST = 4 * Math.sin(Math.PI);

  private final Writer out;
  private final String cnot;
  private final String[] wires;
  private final Map<Double, String> decimals = new HashMap<>();

  private FlatQasm(Writer out, QasmTarget target, int qubits) {
    this.out = out;
    cnot = target == QasmTarget.BRAKET ? "cnot " : "cx ";
    wires = IntStream.range(0, qubits).mapToObj(qubit -> "q[" + qubit + "]").toArray(String[]::new);
  }

  static void write(LoweredCircuit circuit, QasmTarget target, boolean measure, Writer out)
      throws IOException {
    out.write("OPENQASM 3.0;\n");
    if (target == QasmTarget.FLAT) {
      out.write("include \"stdgates.inc\";\n");
    }
    out.write("qubit[" + circuit.qubits() + "] q;\n");
    if (measure) {
      out.write("bit[" + circuit.qubits() + "] c;\n");
    }
    // PennyLane orders wires by their first use, unless its user lists them.
    for (int qubit = 0; target == QasmTarget.PENNYLANE && qubit < circuit.qubits(); qubit++) {
      out.write("id q[" + qubit + "];\n");
    }
    try {
      circuit.forEachGate(new FlatQasm(out, target, circuit.qubits())::gate);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    for (int qubit = 0; measure && qubit < circuit.qubits(); qubit++) {
      out.write("c[" + qubit + "] = measure q[" + qubit + "];\n");
    }
  }

  /**
   * Returns an equal angle as plain digits with a point, for some readers take no sign or exponent.
   */
  static String decimal(double angle) {
    String digits = Double.toString(angle < 0 ? angle + FOUR_PI_REST + 4 * Math.PI : angle);
    return digits.contains("E") ? new BigDecimal(digits).toPlainString() : digits;
  }

  private void gate(Gate gate) {
    String start;
    if (gate.controls().count() > 0) {
      start = cnot + wires[Long.numberOfTrailingZeros(gate.controls().ones())] + ", ";
    } else if (gate.kind().hasAngle()) {
      if (decimals.size() == MAX_CACHED_ANGLES) {
        decimals.clear();
      }
      start =
          (gate.kind() == GateKind.RY ? "ry(" : "rz(")
              + decimals.computeIfAbsent(gate.angle(), FlatQasm::decimal)
              + ") ";
    } else {
      start = gate.kind() == GateKind.H ? "h " : "x ";
    }
    try {
      out.write(start + wires[gate.target()] + ";\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
