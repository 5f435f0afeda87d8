package org.qsvt4j.solver;

import java.util.Locale;

/** How an oracle's block differs from A/α. */
public enum Diagnosis {
  /** It does not. */
  NONE,
  TRANSPOSE,
  ADJOINT,
  CONJUGATE,
  /** It is A/α times a phase. */
  GLOBAL_PHASE,
  /** Its qubits are in reverse order. */
  BIT_REVERSED,
  /** In none of the simple ways. */
  ENTRIES,
  /** Its system is on other qubits, or in an order that is not just reversed. */
  QUBIT_ORDER;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
