package org.qsvt4j.circuits.faulttolerant.internal.gates;

import java.util.Locale;

/** The fixed gates of a fault-tolerant circuit. Controls come first, and the target last. */
public enum Primitive {
  X(1),
  Z(1),
  H(1),
  S(1),
  SDG(1),
  T(1),
  TDG(1),
  CX(2),
  CZ(2),
  /** The Toffoli gate. */
  CCX(3),
  /**
   * A Toffoli that clears its target, which holds the AND of its controls. A machine measures the
   * target in the X basis, and on outcome 1 applies a CZ to the controls (Gidney,
   * arXiv:1709.06648).
   */
  UNAND(3),
  /**
   * A Toffoli whose target is only ever flipped from here on, until it is zero. That target too can
   * be measured in the X basis at once, which turns each such gate into a CZ or into nothing (Berry
   * et al., arXiv:1902.02134, appendix C).
   */
  UNLOOKUP(3);

  private final int wires;

  Primitive(int wires) {
    this.wires = wires;
  }

  public int wires() {
    return wires;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
