package org.qsvt4j.linalg.io.internal;

import java.util.function.Consumer;

/**
 * What the caller is after, which settles some files that could be read in two ways.
 *
 * @param size a vector's expected size, or 0 if it is not known
 * @param warnings takes a line for each thing that was skipped and might have mattered
 */
public record ReadRequest(Part part, int size, Consumer<String> warnings) {
  /** A system is a matrix, and with it the file's right-hand side if there is one. */
  public enum Part {
    MATRIX,
    VECTOR,
    SYSTEM
  }

  public boolean vector() {
    return part == Part.VECTOR;
  }

  public void warn(String warning) {
    warnings.accept(warning);
  }
}
