package org.qsvt4j.estimation.internal;

/** The errors that may be asked for, of angles and of a solution alike. */
public final class ErrorRange {
  public static final double FINEST = 1e-11;

  private static final double LOOSEST = 0.5;

  private ErrorRange() {}

  public static void require(double error) {
    if (!(error >= FINEST && error <= LOOSEST)) {
      throw new IllegalArgumentException("the error must lie between 1e-11 and 0.5, not " + error);
    }
  }
}
