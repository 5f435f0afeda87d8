package org.qsvt4j.linalg.internal.solve;

import java.util.Locale;
import org.qsvt4j.linalg.SingularMatrixException;
import org.qsvt4j.linalg.internal.solve.iterative.Lanczos;

/** When a matrix counts as singular, and how that is said. */
public final class Singularity {
  /** Beyond this condition number, σ_min cannot be told from rounding. */
  public static final double CONDITION = 1e15;

  /** The same for methods that work with both A and A†, which lose more digits. */
  public static final double TWO_SIDED_CONDITION = 1e13;

  private Singularity() {}

  public static SingularMatrixException exact() {
    return new SingularMatrixException("the matrix is singular: it does not have full rank");
  }

  public static SingularMatrixException above(double condition) {
    return new SingularMatrixException(
        String.format(
            Locale.ROOT,
            "the matrix is singular to working precision: its condition number is above 1e%.0f",
            Math.log10(condition)));
  }

  public static void requireBelow(double condition, CompressedRows a, double smallest) {
    if (!(a.normBound() < condition * smallest) && !(Lanczos.norm(a) / smallest < condition)) {
      throw above(condition);
    }
  }
}
