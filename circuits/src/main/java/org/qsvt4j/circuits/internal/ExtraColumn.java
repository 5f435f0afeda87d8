package org.qsvt4j.circuits.internal;

import java.util.ArrayList;
import java.util.List;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;

/**
 * The oracle of G = [cos φ·B, −sin φ·b], from an oracle of B and a circuit that prepares b.
 *
 * <p>A flag qubit joins the system as its highest, and the extra column is the state in which only
 * the flag is 1. Where the flag is 0 the oracle of B runs, and where it is 1 the preparation. A
 * rotation of the flag then adds the two. One new ancilla sends the other columns with the flag set
 * out of the block, and a second does so for the rows.
 */
public final class ExtraColumn {
  /** The qubits that G has more than B. */
  public static final int QUBITS = 3;

  private ExtraColumn() {}

  /** Returns the oracle, whose α is that of B over cos φ. */
  public static BlockEncoding of(
      BlockEncoding oracle, Circuit preparation, double phi, Bypass bypass) {
    int flag = oracle.systemQubits();
    int columns = oracle.qubits() + 1;
    int rows = columns + 1;
    if (rows + 1 >= Circuit.MAX_QUBITS) {
      throw new IllegalArgumentException(
          "kernel reflection adds "
              + QUBITS
              + " qubits and the signal to the oracle's "
              + oracle.qubits()
              + ", and the limit is "
              + Circuit.MAX_QUBITS
              + "; use inversion");
    }
    Register system = Register.range(0, flag);
    Controls set = Controls.onOnes(flag);
    List<Op> ops = new ArrayList<>();
    ops.add(Gate.of(GateKind.X, columns).when(set));
    ops.add(Gate.of(GateKind.X, columns).when(set.and(Controls.equalTo(system, 0))));
    ops.addAll(
        bypass.around(oracle.circuit(), system.then(Register.range(flag + 1, columns)), flag));
    ops.add(new Call(preparation, system, false, set));
    ops.add(Gate.of(GateKind.RY, 2 * phi, flag));
    ops.add(Gate.of(GateKind.X, rows).when(set));
    return new BlockEncoding(
        new Circuit("augmented", rows + 1, ops), flag + 1, oracle.alpha() / Math.cos(phi));
  }
}
