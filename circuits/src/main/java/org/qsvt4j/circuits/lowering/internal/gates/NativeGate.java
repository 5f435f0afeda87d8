package org.qsvt4j.circuits.lowering.internal.gates;

import org.qsvt4j.circuits.GateKind;

/** The gates that lowering works in. CZ is kept until the end, because it commutes with more. */
public enum NativeGate {
  H(Axis.NONE),
  X(Axis.X),
  RY(Axis.Y),
  RZ(Axis.Z),
  CX(Axis.X),
  CZ(Axis.Z);

  /** The Pauli matrix that a gate commutes with on one qubit. On a control it is Z. */
  public enum Axis {
    X,
    Y,
    Z,
    NONE;

    public boolean commutesWith(Axis other) {
      return this == other && this != NONE;
    }
  }

  public final Axis onTarget;

  NativeGate(Axis onTarget) {
    this.onTarget = onTarget;
  }

  public static NativeGate rotation(GateKind kind) {
    return kind == GateKind.RY ? RY : RZ;
  }

  public boolean isRotation() {
    return this == RY || this == RZ;
  }
}
