package org.qsvt4j.circuits.faulttolerant.internal.gates;

/** Says that a design does not fit its {@link WireLayout}, so that a leaner one is tried. */
public final class OutOfWires extends RuntimeException {
  private static final long serialVersionUID = 1;

  public OutOfWires() {
    super(null, null, false, false);
  }
}
