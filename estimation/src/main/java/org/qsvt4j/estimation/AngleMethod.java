package org.qsvt4j.estimation;

import java.util.Locale;

/** How the phase angles of a polynomial are found. */
public enum AngleMethod {
  /** {@link #EXACT} at small degrees and {@link #ENVELOPE} above. */
  AUTO,
  /**
   * Extrapolates a few small exact solutions in κ. Any angle costs O(1), and none is stored. Below
   * κ = 40 it hands over to {@link #EXACT}.
   */
  ENVELOPE,
  /** The inverse nonlinear Fourier transform (Ni, Sarkar, Ying and Lin, arXiv:2505.12615). */
  EXACT,
  /** The estimate of Novikau and Joseph (arXiv:2408.15453) from {@link Metaparameters}. */
  PAPER,
  /** Least squares at the Chebyshev nodes, which gave that paper its reference angles. O(d²). */
  MINIMIZE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
