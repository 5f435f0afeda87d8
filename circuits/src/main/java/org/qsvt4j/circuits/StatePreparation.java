package org.qsvt4j.circuits;

import org.qsvt4j.circuits.internal.AmplitudeLoader;
import org.qsvt4j.linalg.ComplexVector;

/** Circuits that take |0…0⟩ to a given state. */
public final class StatePreparation {
  private StatePreparation() {}

  /** Returns a circuit that prepares b/‖b‖, padded with zeros, with its global phase exact. */
  public static Circuit of(ComplexVector b, int qubits) {
    double norm = b.norm();
    if (!(norm > 0 && Double.isFinite(norm))) {
      throw new IllegalArgumentException("no quantum state stands for a vector of norm " + norm);
    }
    if (qubits < 1 || b.size() > Math.pow(2, qubits)) {
      throw new IllegalArgumentException(
          "a vector of " + b.size() + " entries does not fit in " + qubits + " qubits");
    }
    AmplitudeLoader loader = new AmplitudeLoader(Register.of(), Register.range(0, qubits));
    for (int i = 0; i < b.size(); i++) {
      loader.put(0, i, b.get(i));
    }
    return new Circuit("prepare", qubits, loader.build());
  }
}
