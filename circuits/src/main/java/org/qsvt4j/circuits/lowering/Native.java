package org.qsvt4j.circuits.lowering;

import org.qsvt4j.circuits.GateKind;

/** The gates that lowering works in. CZ is kept until the end, because it commutes with more. */
enum Native {
  H(Axis.NONE),
  X(Axis.X),
  RY(Axis.Y),
  RZ(Axis.Z),
  CX(Axis.X),
  CZ(Axis.Z);

  /** The Pauli matrix that a gate commutes with on one qubit. On a control it is Z. */
  enum Axis {
    X,
    Y,
    Z,
    NONE;

    boolean commutesWith(Axis other) {
      return this == other && this != NONE;
    }
  }

  final Axis onTarget;

  Native(Axis onTarget) {
    this.onTarget = onTarget;
  }

  static Native rotation(GateKind kind) {
    return kind == GateKind.RY ? RY : RZ;
  }

  boolean isRotation() {
    return this == RY || this == RZ;
  }
}
