package org.qsvt4j.linalg.internal.solve;

/** Thrown for a matrix that neither a factorisation nor an iteration can invert within limits. */
public final class TooCostlyException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public TooCostlyException(String message) {
    super(message);
  }
}
