package org.qsvt4j.circuits;

/** Multiplies by e^(i·angle) every basis state at which the controls hold. */
public record GlobalPhase(double angle, Controls controls) implements Leaf {
  public GlobalPhase {
    if (!Double.isFinite(angle)) {
      throw new IllegalArgumentException("a phase cannot be " + angle);
    }
  }

  @Override
  public long qubitMask() {
    return controls.mask();
  }

  @Override
  public long flipMask() {
    return 0;
  }

  @Override
  public GlobalPhase adjoint() {
    return new GlobalPhase(-angle, controls);
  }

  @Override
  public GlobalPhase placed(Register wires, Controls extra) {
    return new GlobalPhase(angle, controls.placed(wires, extra));
  }
}
