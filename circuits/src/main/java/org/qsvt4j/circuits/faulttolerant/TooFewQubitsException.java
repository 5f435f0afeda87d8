package org.qsvt4j.circuits.faulttolerant;

import java.util.Locale;

/** Says that no fault-tolerant circuit fits a budget of qubits, and how many would do. */
public final class TooFewQubitsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int least;

  public TooFewQubitsException(int budget, int least) {
    super(
        String.format(
            Locale.ROOT,
            "a budget of %d qubits is too small for this circuit; the least that works is withMaxQubits(%d)",
            budget,
            least));
    this.least = least;
  }

  /** Returns the least budget that works. */
  public int least() {
    return least;
  }
}
