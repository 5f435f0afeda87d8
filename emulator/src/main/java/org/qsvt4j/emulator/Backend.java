package org.qsvt4j.emulator;

import java.util.Locale;

/** The ways to run a circuit. */
public enum Backend {
  /**
   * Whichever of {@link #SUBSPACE} and {@link #SPECTRAL} is predicted to be faster, for the
   * post-selected part of a QSVT circuit. Otherwise {@link #SPARSE} while few amplitudes are
   * non-zero, and {@link #DENSE} from then on.
   */
  AUTO,
  /**
   * QSVT circuits only: runs the oracle's gates once, and then one sparse product for each call.
   */
  SUBSPACE,
  /** Gate by gate, storing only the non-zero amplitudes. */
  SPARSE,
  /** Gate by gate, on the whole state vector. */
  DENSE,
  /** Gate by gate, in the single precision of the Strange library: a check for small circuits. */
  STRANGE,
  /**
   * QSVT circuits only: runs the oracle's gates once, and multiplies the angles out at each
   * singular value of its block. It takes any degree, and up to a few thousand connected rows.
   */
  SPECTRAL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
