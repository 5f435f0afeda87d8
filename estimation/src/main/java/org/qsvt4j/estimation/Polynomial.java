package org.qsvt4j.estimation;

import java.util.Locale;

/** The family of odd polynomials that stands in for η/(κs) on [1/κ, 1]. */
public enum Polynomial {
  /** The lowest degree that any odd polynomial can have for a given relative error. */
  CHEBYSHEV,
  /**
   * The Chebyshev series of (η/κ)(1 − e^(−(5κs)²))/s, as in Novikau and Joseph, arXiv:2408.15453.
   */
  GAUSSIAN;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
