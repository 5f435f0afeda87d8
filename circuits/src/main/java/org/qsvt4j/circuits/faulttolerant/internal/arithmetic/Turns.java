package org.qsvt4j.circuits.faulttolerant.internal.arithmetic;

import org.qsvt4j.circuits.faulttolerant.internal.gates.Wiring;

/**
 * Controlled Z rotations and phases, in synthesised rotations. A rotation by θ where f holds is one
 * by θ/2 everywhere, and one by −θ/2 on the parity of f and the target. All the rotations of one
 * target share the first, so k of them take k + 1 and not 2k.
 */
final class Turns {
  private Turns() {}

  /** Writes the part that depends on the signal, and returns the angle left for {@link #always}. */
  static double dependentPart(Wiring wiring, int signal, int target, double angle) {
    if (target == AngleCode.NO_TARGET) {
      wiring.phaseWhere(signal, angle);
    } else {
      wiring.rzByParity(signal, target, -angle / 2);
    }
    return commonPart(target, angle);
  }

  static double commonPart(int target, double angle) {
    return target == AngleCode.NO_TARGET ? 0 : angle / 2;
  }

  static void always(Wiring wiring, int target, double angle) {
    if (target == AngleCode.NO_TARGET) {
      wiring.addPhase(angle);
    } else {
      wiring.rz(target, angle);
    }
  }

  static void under(Wiring wiring, int signal, int target, double angle) {
    always(wiring, target, dependentPart(wiring, signal, target, angle));
  }
}
