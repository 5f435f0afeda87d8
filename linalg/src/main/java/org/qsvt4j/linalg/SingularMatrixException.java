package org.qsvt4j.linalg;

/** Thrown for a matrix that is singular to working precision. */
public final class SingularMatrixException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public SingularMatrixException(String message) {
    super(message);
  }
}
