package org.qsvt4j.circuits.faulttolerant.internal;

/** Says that a design does not fit its {@link Layout}, so that a leaner one is tried. */
final class OutOfWires extends RuntimeException {
  private static final long serialVersionUID = 1;

  OutOfWires() {
    super(null, null, false, false);
  }
}
