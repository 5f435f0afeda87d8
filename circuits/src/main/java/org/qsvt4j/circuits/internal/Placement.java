package org.qsvt4j.circuits.internal;

import java.util.Arrays;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Register;

/** Where and how a sub-circuit runs, seen from the outermost circuit. */
public record Placement(Register wires, boolean adjoint, Controls controls) {
  public static Placement outermost(Circuit circuit) {
    return new Placement(Register.range(0, circuit.qubits()), false, Controls.NONE);
  }

  public Leaf place(Leaf leaf) {
    return (adjoint ? leaf.adjoint() : leaf).placed(wires, controls);
  }

  public Placement withAdjoint(boolean value) {
    return new Placement(wires, value, controls);
  }

  /** Adds controls that are given on the sub-circuit's own qubits. */
  public Placement when(Controls own) {
    Controls inner = new Controls(wires.deposit(own.ones()), wires.deposit(own.zeros()));
    return new Placement(wires, adjoint, inner.and(controls));
  }

  /** Returns the placement of a sub-circuit on the lowest of these qubits. */
  public Placement lowest(int qubits) {
    return new Placement(wires.slice(0, qubits), adjoint, controls);
  }

  public Placement enter(Call call) {
    int[] qubits = new int[call.wires().size()];
    Arrays.setAll(qubits, k -> wires.get(call.wires().get(k)));
    return new Placement(
        Register.of(qubits), adjoint != call.adjoint(), when(call.controls()).controls());
  }
}
