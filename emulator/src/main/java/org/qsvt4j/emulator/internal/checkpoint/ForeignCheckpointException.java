package org.qsvt4j.emulator.internal.checkpoint;

/** Thrown for a whole checkpoint whose fingerprint is that of another circuit. */
public final class ForeignCheckpointException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  ForeignCheckpointException(String message) {
    super(message);
  }
}
