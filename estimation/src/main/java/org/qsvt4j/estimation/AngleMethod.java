package org.qsvt4j.estimation;

import java.util.Locale;

/** How the phase angles of a polynomial are found. */
public enum AngleMethod {
  /** {@link #EXACT} at small degrees and {@link #ENVELOPE} above. */
  AUTO,
  /** Extrapolates a few small exact solutions in κ. Any angle costs O(1), and none is stored. */
  ENVELOPE,
  /** The inverse nonlinear Fourier transform (Ni, Sarkar, Ying and Lin, arXiv:2505.12615). */
  EXACT;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
