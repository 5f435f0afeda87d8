package org.qsvt4j.circuits.internal;

/**
 * One node of a tree of Y rotations: ry(angle) turns the amplitude {@code size} on |0⟩ into two
 * real amplitudes.
 */
public record Split(double size, double angle) {
  /** A node hands its sign up to its parent. The root has none, and keeps it in its angle. */
  public static Split into(double low, double high, boolean root) {
    double sign = !root && (low < 0 || (low == 0 && high < 0)) ? -1 : 1;
    return new Split(
        sign * Math.hypot(low, high), 2 * Math.atan2(sign * high + 0.0, sign * low + 0.0));
  }
}
