package org.qsvt4j.export;

import org.qsvt4j.linalg.Complex;

/**
 * A measured number, with the standard errors of its two parts. They cover shot noise, and neither
 * a device's faults nor the circuit's own error.
 */
public record Estimate(Complex value, double reError, double imError) {
  /** Returns the root of the expected square of the distance from the true value. */
  public double standardError() {
    return Math.hypot(reError, imError);
  }
}
