package org.qsvt4j.circuits.faulttolerant.internal;

import java.util.stream.IntStream;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Register;

/** Where a sub-circuit's qubits lie, and the controls that it runs under. */
record WirePlacement(Register wires, Controls controls) {
  static WirePlacement of(Circuit circuit) {
    return new WirePlacement(Register.range(0, circuit.qubits()), Controls.NONE);
  }

  /** Returns a condition on the sub-circuit's qubits as one on the whole circuit's. */
  Controls under(Controls own) {
    return new Controls(wires.deposit(own.ones()), wires.deposit(own.zeros())).and(controls);
  }

  WirePlacement inside(Call call) {
    int[] placed =
        IntStream.range(0, call.wires().size()).map(k -> wires.get(call.wires().get(k))).toArray();
    return new WirePlacement(Register.of(placed), under(call.controls()));
  }

  WirePlacement lowest(int qubits) {
    return new WirePlacement(wires.slice(0, qubits), controls);
  }
}
