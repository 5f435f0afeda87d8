package org.qsvt4j.emulator;

import java.util.Locale;

/** The ways to run a circuit. */
public enum Backend {
  /** {@link #SUBSPACE} for a QSVT circuit, and otherwise whichever suits the circuit. */
  AUTO,
  /**
   * QSVT circuits only: runs the oracle's gates once, and then one sparse product for each call.
   */
  SUBSPACE,
  /** Gate by gate, storing only the non-zero amplitudes. */
  SPARSE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
