package org.qsvt4j.linalg.io.internal;

import java.util.Locale;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;

/** How a file that lists one triangle implies the other. */
enum Symmetry {
  GENERAL(0, 0),
  SYMMETRIC(1, 1),
  SKEW_SYMMETRIC(-1, -1),
  HERMITIAN(1, -1);

  /** A Hermitian diagonal may keep this much rounding error, relative to its real part. */
  private static final double ROUNDING = 1e-12;

  private final int realSign;
  private final int imaginarySign;

  Symmetry(int realSign, int imaginarySign) {
    this.realSign = realSign;
    this.imaginarySign = imaginarySign;
  }

  static Symmetry named(String word) {
    return valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  void requireShape(double rows, double columns) {
    if (rows != columns && this != GENERAL) {
      throw new IllegalArgumentException(
          "a " + this + " matrix must be square, not " + Entries.shape(rows, columns));
    }
  }

  void requireOnDiagonal(double re, double im) {
    if (this == SKEW_SYMMETRIC && (re != 0 || im != 0)) {
      throw new IllegalArgumentException("the diagonal of a skew-symmetric matrix must be 0");
    }
    if (this == HERMITIAN && Math.abs(im) > ROUNDING * Math.abs(re)) {
      throw new IllegalArgumentException("the diagonal of a hermitian matrix must be real");
    }
  }

  /** Adds the entries that the listed ones imply. */
  void mirror(Entries entries, int size) {
    if (this == GENERAL) {
      return;
    }
    boolean[] sides = new boolean[3];
    entries.forEach((i, j, x, y) -> sides[1 + Integer.signum(i - j)] = true);
    if (sides[0] && sides[2]) {
      requireNoPairs(entries.toMatrix(size, size));
    }
    entries.forEach(
        (i, j, x, y) -> {
          if (i == j) {
            requireOnDiagonal(x, y);
          } else {
            entries.add(j, i, new Complex(realSign * x, imaginarySign * y));
          }
        });
  }

  private void requireNoPairs(SparseMatrix listed) {
    listed.forEach(
        (i, j, x, y) -> {
          if (i > j && listed.get(j, i).abs() != 0) {
            throw new IllegalArgumentException(
                String.format(
                    Locale.ROOT,
                    "entries (%d, %d) and (%2$d, %1$d) are both listed, which is ambiguous in a %3$s matrix, since each implies the other; list one triangle, or declare it general",
                    i + 1,
                    j + 1,
                    this));
          }
        });
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
