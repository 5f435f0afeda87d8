package org.qsvt4j.circuits.faulttolerant.internal.arithmetic;

import java.util.Arrays;
import java.util.List;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.faulttolerant.CostPart;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Action;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Primitive;

/** The axis of a rotation, as the Clifford gates that make it a Z rotation. */
public enum TurnAxis {
  X,
  Y,
  Z;

  public static TurnAxis of(GateKind kind) {
    return switch (kind) {
      case X, RX -> X;
      case Y, RY -> Y;
      default -> Z;
    };
  }

  /** Appends some actions that turn the target about Z, so that they turn it about this axis. */
  void conjugate(List<Action> actions, int target, List<Action> aboutZ) {
    if (this != Z) {
      actions.add(change(target, Primitive.SDG, Primitive.H));
    }
    actions.addAll(aboutZ);
    if (this != Z) {
      actions.add(change(target, Primitive.H, Primitive.S));
    }
  }

  private Action change(int target, Primitive... gates) {
    return Action.always(
        CostPart.ROTATIONS,
        1L << target,
        wiring ->
            Arrays.stream(gates)
                .filter(gate -> this == Y || gate == Primitive.H)
                .forEach(gate -> wiring.gate(gate, target)));
  }
}
