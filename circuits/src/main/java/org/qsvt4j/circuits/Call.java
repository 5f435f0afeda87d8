package org.qsvt4j.circuits;

/** Runs a sub-circuit or its adjoint under controls, with its qubit k on {@code wires.get(k)}. */
public record Call(Circuit body, Register wires, boolean adjoint, Controls controls) implements Op {
  public Call {
    if (wires.size() != body.qubits()) {
      throw new IllegalArgumentException(
          body.name() + " takes " + body.qubits() + " qubits, not " + wires.size());
    }
    controls.requireApartFrom(wires.mask());
  }

  /** Runs a sub-circuit on the lowest qubits. */
  public static Call of(Circuit body) {
    return new Call(body, Register.range(0, body.qubits()), false, Controls.NONE);
  }

  /** Runs a sub-circuit's adjoint on the lowest qubits. */
  public static Call adjointOf(Circuit body) {
    return new Call(body, Register.range(0, body.qubits()), true, Controls.NONE);
  }

  @Override
  public long qubitMask() {
    return controls.mask() | wires.mask();
  }
}
