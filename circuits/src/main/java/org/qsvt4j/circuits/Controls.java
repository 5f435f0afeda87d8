package org.qsvt4j.circuits;

/**
 * The condition under which a node acts.
 *
 * @param ones a mask of the qubits that must be 1
 * @param zeros a mask of the qubits that must be 0
 */
public record Controls(long ones, long zeros) {
  public static final Controls NONE = new Controls(0, 0);

  public Controls {
    if ((ones & zeros) != 0) {
      throw new IllegalArgumentException(
          "qubit " + Long.numberOfTrailingZeros(ones & zeros) + " is a control on both 0 and 1");
    }
  }

  /** Requires each of these qubits to be 1. */
  public static Controls onOnes(int... qubits) {
    return new Controls(Register.of(qubits).mask(), 0);
  }

  /** Requires each of these qubits to be 0. */
  public static Controls onZeros(int... qubits) {
    return new Controls(0, Register.of(qubits).mask());
  }

  /** Requires a register to hold a value. */
  public static Controls equalTo(Register register, long value) {
    long ones = register.deposit(value);
    return new Controls(ones, register.mask() & ~ones);
  }

  public Controls and(Controls other) {
    return new Controls(ones | other.ones, zeros | other.zeros);
  }

  public long mask() {
    return ones | zeros;
  }

  public int count() {
    return Long.bitCount(mask());
  }

  public boolean holdAt(long basisState) {
    return (basisState & mask()) == ones;
  }

  Controls placed(Register wires, Controls extra) {
    return new Controls(wires.deposit(ones), wires.deposit(zeros)).and(extra);
  }

  void requireApartFrom(long targets) {
    if ((mask() & targets) != 0) {
      throw new IllegalArgumentException(
          "qubit "
              + Long.numberOfTrailingZeros(mask() & targets)
              + " is both a control and a target");
    }
  }

  // Written out, because linking a record's own equals and hashCode slows every start.
  @Override
  public boolean equals(Object other) {
    return other instanceof Controls that && ones == that.ones && zeros == that.zeros;
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(ones) + Long.hashCode(zeros);
  }
}
