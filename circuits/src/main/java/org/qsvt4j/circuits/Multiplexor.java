package org.qsvt4j.circuits;

/** A rotation of the target, {@code RY} or {@code RZ}, by the angle that the selector looks up. */
public record Multiplexor(
    GateKind kind, int target, Register selector, AngleTable angles, Controls controls)
    implements Leaf {
  public Multiplexor {
    if (kind != GateKind.RY && kind != GateKind.RZ) {
      throw new IllegalArgumentException("a multiplexor rotates by ry or rz, not " + kind);
    }
    controls.requireApartFrom(selector.then(Register.of(target)).mask());
    if (angles.start(angles.steps() - 1) >>> selector.size() != 0) {
      throw new IllegalArgumentException(
          "the angle table has keys beyond a selector of " + selector.size() + " qubits");
    }
  }

  @Override
  public long qubitMask() {
    return controls.mask() | selector.mask() | 1L << target;
  }

  @Override
  public long flipMask() {
    return kind.isDiagonal() ? 0 : 1L << target;
  }

  @Override
  public Multiplexor adjoint() {
    return new Multiplexor(kind, target, selector, angles.negated(), controls);
  }

  @Override
  public Multiplexor placed(Register wires, Controls extra) {
    return new Multiplexor(
        kind, wires.get(target), selector.placed(wires), angles, controls.placed(wires, extra));
  }
}
