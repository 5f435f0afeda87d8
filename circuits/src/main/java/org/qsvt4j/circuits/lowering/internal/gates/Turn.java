package org.qsvt4j.circuits.lowering.internal.gates;

import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Multiplexor;

/** What an angle acts on: one qubit about one axis, or the phase of the whole state. */
public record Turn(NativeGate axis, int target) {
  static final Turn PHASE = new Turn(NativeGate.RZ, -1);

  public static Turn of(Leaf leaf) {
    if (leaf instanceof Multiplexor table) {
      return new Turn(NativeGate.rotation(table.kind()), table.target());
    }
    return leaf instanceof Gate gate
        ? new Turn(NativeGate.rotation(gate.kind()), gate.target())
        : PHASE;
  }

  public long targetMask() {
    return equals(PHASE) ? 0 : 1L << target;
  }

  /** Returns the CNOTs of {@link #apply}. */
  public long cnots(double[] angles) {
    return equals(PHASE)
        ? GrayCode.ofPhases(angles).stream().mapToLong(GrayCode::cnots).sum()
        : new GrayCode(angles).cnots();
  }

  /** Turns by the angle for each value of the selector, in Gray codes. */
  public void apply(int[] selector, double[] angles, Assembler out) {
    if (equals(PHASE)) {
      out.diagonal(selector, angles);
    } else {
      out.multiplex(axis, target, selector, new GrayCode(angles));
    }
  }
}
