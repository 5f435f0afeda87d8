package org.qsvt4j.circuits;

import org.qsvt4j.circuits.internal.Dimensions;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * A circuit U whose block ⟨0|U|0⟩, with all ancillas zero on both sides, is A/α. The system
 * register is the lowest qubits, and the rest are ancillas. A is padded with zeros to fill it.
 */
public record BlockEncoding(Circuit circuit, int systemQubits, double alpha) {
  public BlockEncoding {
    if (systemQubits < 1 || systemQubits > circuit.qubits()) {
      throw new IllegalArgumentException(
          "the system needs " + systemQubits + " qubits, and the oracle has " + circuit.qubits());
    }
    if (!(alpha > 0 && Double.isFinite(alpha))) {
      throw new IllegalArgumentException("alpha must be positive and finite, not " + alpha);
    }
  }

  /** Returns the size of the system register for a matrix: ⌈log₂N⌉, and at least 1. */
  public static int systemQubitsFor(SparseMatrix a) {
    return Dimensions.qubits(Math.max(a.rows(), a.columns()));
  }

  public int qubits() {
    return circuit.qubits();
  }

  public int ancillas() {
    return qubits() - systemQubits;
  }

  public long ancillaMask() {
    return (1L << qubits()) - (1L << systemQubits);
  }
}
