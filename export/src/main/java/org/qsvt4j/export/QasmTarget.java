package org.qsvt4j.export;

import java.util.Locale;

/** The dialects of OpenQASM 3 that a circuit is written in. */
public enum QasmTarget {
  /** For people and Qiskit's transpiler: named gates, with {@code ctrl @} and {@code inv @}. */
  STRUCTURED,
  /** For Qiskit, Cirq and IonQ: only {@code h x ry rz cx}. */
  FLAT,
  /** For Amazon Braket: as {@link #FLAT}, with no include, and {@code cnot} for {@code cx}. */
  BRAKET,
  /** For {@code qml.from_qasm3}: as {@link #FLAT}, with no include and no measurements. */
  PENNYLANE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
