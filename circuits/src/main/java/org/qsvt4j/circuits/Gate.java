package org.qsvt4j.circuits;

/** A one-qubit gate under any controls. The angle is 0 for a kind that takes none. */
public record Gate(GateKind kind, double angle, int target, Controls controls) implements Leaf {
  public Gate {
    controls.requireApartFrom(Register.bit(target));
    if (!Double.isFinite(angle) || (angle != 0 && !kind.hasAngle())) {
      throw new IllegalArgumentException("gate " + kind + " cannot take the angle " + angle);
    }
    angle += 0.0; // Turns −0 into 0, so that equal gates compare equal.
  }

  public static Gate of(GateKind kind, int target) {
    return new Gate(kind, 0, target, Controls.NONE);
  }

  public static Gate of(GateKind kind, double angle, int target) {
    return new Gate(kind, angle, target, Controls.NONE);
  }

  /** Returns this gate under more controls. */
  public Gate when(Controls extra) {
    return new Gate(kind, angle, target, controls.and(extra));
  }

  /** Returns the matrix on the target, laid out as in {@link GateKind#matrix}. */
  public double[] matrix() {
    return kind.matrix(angle);
  }

  @Override
  public long qubitMask() {
    return controls.mask() | 1L << target;
  }

  @Override
  public long flipMask() {
    return kind.isDiagonal() ? 0 : 1L << target;
  }

  @Override
  public Gate adjoint() {
    return new Gate(kind.inverse(), -angle, target, controls);
  }

  @Override
  public Gate placed(Register wires, Controls extra) {
    return new Gate(kind, angle, wires.get(target), controls.placed(wires, extra));
  }
}
