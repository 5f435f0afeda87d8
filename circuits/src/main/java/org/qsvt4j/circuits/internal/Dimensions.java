package org.qsvt4j.circuits.internal;

import java.util.Locale;

/** The number of rows or columns of an operator, in qubits and in messages. */
public final class Dimensions {
  private Dimensions() {}

  /** Returns the qubits that spell an index below a size: ⌈log₂ size⌉, and at least 1. */
  public static int qubits(long size) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(size - 1));
  }

  /** Writes a power of two as such, and any other size in full. */
  public static String text(long size) {
    return Long.bitCount(size) == 1
        ? "2^" + Long.numberOfTrailingZeros(size)
        : String.format(Locale.ROOT, "%,d", size);
  }
}
