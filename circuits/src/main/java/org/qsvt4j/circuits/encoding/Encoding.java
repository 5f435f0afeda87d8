package org.qsvt4j.circuits.encoding;

import java.util.Locale;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.linalg.SparseMatrix;

/** The ways to turn a matrix into a block encoding. */
public enum Encoding {
  /** Whichever of the others costs least. */
  AUTO,
  /** One controlled addition for each diagonal. Constant diagonals take O(log N) gates. */
  BANDED,
  /** Any matrix, through a table of its non-zeros. */
  SPARSE;

  /** Returns an oracle for A with α ≤ 1.001·√(‖A‖₁‖A‖∞). */
  public BlockEncoding encode(SparseMatrix a) {
    return switch (this) {
      case AUTO -> resolve(a).encode(a);
      case BANDED -> new BandedEncoder(a).encode();
      case SPARSE -> new SparseEncoder(a).encode();
    };
  }

  /** Returns the encoding that this choice stands for, which is never {@code AUTO}. */
  public Encoding resolve(SparseMatrix a) {
    if (this != AUTO) {
      return this;
    }
    return new BandedEncoder(a).slots() <= 2 * new SparseEncoder(a).slots() + 4 ? BANDED : SPARSE;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
