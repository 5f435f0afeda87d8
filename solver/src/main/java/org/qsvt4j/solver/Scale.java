package org.qsvt4j.solver;

import java.util.Locale;
import org.qsvt4j.linalg.Complex;

/**
 * The factor from a circuit's post-selected amplitudes to x.
 *
 * @param factor the factor
 * @param source what its magnitude rests on
 */
public record Scale(Complex factor, Source source) {
  /** What the magnitude of a factor rests on. */
  public enum Source {
    /** The circuit's own parameters and ‖b‖. */
    CIRCUIT,
    /** The norm of the classical solution. */
    CLASSICAL,
    /** An emulation of the circuit. */
    EMULATION,
    /** An estimate of ‖x‖ that nothing has checked. The factor is as far off as that estimate. */
    NORM,
    /** Nothing: amplification hid it, in a circuit too large to emulate. Only ±phase is right. */
    UNKNOWN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
