package org.qsvt4j.circuits.lowering.internal.tree;

import java.util.BitSet;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.lowering.internal.gates.GateList;
import org.qsvt4j.circuits.lowering.internal.gates.GateSink;
import org.qsvt4j.circuits.lowering.internal.gates.NativeGate;

/** Splits a lowered oracle into a core, and a head and a tail that commute with the rotation. */
final class OuterGates {
  final GateList head = new GateList();
  final GateList core = new GateList();
  final GateList tail = new GateList();

  private final BlockEncoding oracle;
  private int position;

  OuterGates(GateList gates, BlockEncoding oracle) {
    this.oracle = oracle;
    BitSet inHead = outer(gates, false, new BitSet());
    BitSet inTail = outer(gates, true, inHead);
    GateSink toCore = Stretch.withoutCz(core);
    position = 0;
    gates.forEach(
        false,
        (kind, target, control, angle) -> {
          GateSink outside = inHead.get(position) ? head : tail;
          (inHead.get(position) || inTail.get(position) ? outside : toCore)
              .accept(kind, target, control, angle);
          position++;
        });
    core.addPhase(gates.phase());
    core.countToffolis(gates.toffolis());
  }

  /** Marks the gates that can move to one end. The backward pass starts where the forward ended. */
  private BitSet outer(GateList gates, boolean backward, BitSet taken) {
    BitSet outer = new BitSet();
    // For each qubit, the axis that all the gates in the way commute with; null if there are none.
    NativeGate.Axis[] inTheWay = new NativeGate.Axis[gates.width()];
    gates.forEach(
        backward,
        (kind, target, control, angle) -> {
          int index = backward ? --position : position++;
          if (taken.get(index)) {
            return;
          }
          boolean controlled = control != GateSink.NO_CONTROL;
          if (keepsProjector(kind, target, control)
              && passes(inTheWay[target], kind.onTarget)
              && (!controlled || passes(inTheWay[control], NativeGate.Axis.Z))) {
            outer.set(index);
          } else {
            block(inTheWay, target, kind.onTarget);
            if (controlled) {
              block(inTheWay, control, NativeGate.Axis.Z);
            }
          }
        });
    return outer;
  }

  private boolean keepsProjector(NativeGate kind, int target, int control) {
    // The rotation needs the workspace clean.
    return Math.max(target, control) < oracle.qubits()
        && (target < oracle.systemQubits()
            || kind.onTarget == NativeGate.Axis.Z
            || control >= oracle.systemQubits());
  }

  private static boolean passes(NativeGate.Axis inTheWay, NativeGate.Axis axis) {
    return inTheWay == null || inTheWay.commutesWith(axis);
  }

  private static void block(NativeGate.Axis[] inTheWay, int qubit, NativeGate.Axis axis) {
    inTheWay[qubit] = passes(inTheWay[qubit], axis) ? axis : NativeGate.Axis.NONE;
  }
}
