package org.qsvt4j.circuits.faulttolerant;

/**
 * Divides the bound on the relative error of x among its three causes. Their bounds add.
 *
 * <p>The polynomial gets 80%, since the whole cost grows with its degree. Rounding gets 10%. A
 * rounded angle changes the oracle in the same way at every call, so the circuit solves a slightly
 * different system, and x moves by up to {@code sensitivity} times that change. Synthesis gets 10%.
 * The errors of all R rotations add, in the diamond norm, and post-selection divides the sum by the
 * success probability.
 *
 * @param error the bound on ‖x − x*‖₂/‖x*‖₂
 * @param sensitivity the most by which a change of the oracle, in norm, grows in x. It is κ for an
 *     inversion of a square matrix, and never more than the calls over √probability.
 * @param probability the circuit's success probability, or a lower bound on it
 */
public record ErrorBudget(double error, double sensitivity, double probability) {
  /** The part of the error that is left to the polynomial. */
  public static final double POLYNOMIAL_SHARE = 0.8;

  private static final double OTHER_SHARE = (1 - POLYNOMIAL_SHARE) / 2;

  public ErrorBudget {
    if (!(error > 0 && error < 1)) {
      throw new IllegalArgumentException("the error must lie between 0 and 1, not " + error);
    }
    if (!(sensitivity > 0 && Double.isFinite(sensitivity))) {
      throw new IllegalArgumentException("the sensitivity must be positive, not " + sensitivity);
    }
    if (!(probability > 0 && probability <= 1)) {
      throw new IllegalArgumentException(
          "the success probability must be above 0 and at most 1, not " + probability);
    }
  }

  public double polynomial() {
    return POLYNOMIAL_SHARE * error;
  }

  public double rounding() {
    return OTHER_SHARE * error;
  }

  public double synthesis() {
    return OTHER_SHARE * error;
  }

  /** Returns the bound on the error of x if some rotations are rounded to a number of bits. */
  public double roundingError(double roundedRotations, int bits) {
    return sensitivity * roundedRotations * Math.scalb(Math.PI, -bits);
  }

  /** Returns the fewest bits at which the {@link #roundingError} keeps within its share. */
  public int precisionBits(double roundedRotations) {
    return (int) Math.ceil(log2(roundingError(Math.max(1, roundedRotations), 0) / rounding()));
  }

  /** Returns the error, in the diamond norm, to which each of some rotations is synthesised. */
  public double rotationError(double rotations) {
    return synthesis() * probability / Math.max(1, rotations);
  }

  /**
   * Returns the T gates for each of some synthesised rotations: ⌈0.53·log₂(1/e) + 5.3⌉ at the
   * {@link #rotationError} e. That is the mean cost of mixed fallback synthesis (Kliuchnikov et
   * al., arXiv:2203.10064), as Beverland et al. fit it (arXiv:2211.07629).
   */
  public int rotationPrice(double rotations) {
    return (int)
        Math.ceil(5.3 - 0.53 * log2(Math.max(Double.MIN_NORMAL, rotationError(rotations))));
  }

  private static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }
}
