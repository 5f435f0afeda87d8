package org.qsvt4j.circuits.faulttolerant.internal.gates;

/**
 * The wires of a fault-tolerant circuit: the logical qubits, then the phase-gradient state, and
 * then scratch wires, which are zero when they are not in use.
 *
 * @param logical the qubits of the circuit that is lowered
 * @param bits the width of a rounded angle, or 0 if there is no phase-gradient state
 * @param limit the most wires in all
 * @param rotationPrice about how many T gates a synthesised rotation takes, for choosing designs
 */
public record WireLayout(int logical, int bits, int limit, double rotationPrice) {
  /** An angle's highest bits need no adder, since they are the phases of Z, S and T. */
  public static final int DIRECT_BITS = 3;

  public int gradientWires() {
    return Math.max(0, bits - DIRECT_BITS);
  }

  public int firstScratch() {
    return logical + gradientWires();
  }

  public int scratch() {
    return limit - firstScratch();
  }
}
