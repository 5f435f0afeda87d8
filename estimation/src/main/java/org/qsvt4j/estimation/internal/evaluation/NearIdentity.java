package org.qsvt4j.estimation.internal.evaluation;

/**
 * A unitary [[a, b], [−b̄, ā]], held as a − 1 and b so that a small turn keeps its digits. In the
 * frame that turns with W(s), the angle θ is (cos θ, i·sin θ·z), where the phase z tells its place.
 */
record NearIdentity(double aRe, double aIm, double bRe, double bIm) {
  static final NearIdentity ONE = new NearIdentity(0, 0, 0, 0);

  /** Below this, the first missing terms of the Taylor series are under the rounding. */
  private static final double SMALL = 0x1p-12;

  /** Returns the angle at the place z = 1. */
  static NearIdentity of(double theta) {
    if (Math.abs(theta) < SMALL) {
      double square = theta * theta;
      return new NearIdentity(
          square * (square * (1.0 / 24) - 0.5),
          0,
          0,
          theta + theta * square * (square * (1.0 / 120) - 1.0 / 6));
    }
    double half = Math.sin(theta / 2);
    return new NearIdentity(-2 * half * half, 0, 0, Math.sin(theta));
  }

  /** Returns the same product of angles further on, where z is larger by a factor. */
  NearIdentity turned(double re, double im) {
    return new NearIdentity(aRe, aIm, bRe * re - bIm * im, bRe * im + bIm * re);
  }

  NearIdentity plus(NearIdentity other) {
    return new NearIdentity(aRe + other.aRe, aIm + other.aIm, bRe + other.bRe, bIm + other.bIm);
  }

  NearIdentity times(NearIdentity right) {
    return plus(right).plus(crossTerms(right));
  }

  /** Returns what the product has beyond the sum. */
  NearIdentity crossTerms(NearIdentity right) {
    return new NearIdentity(
        aRe * right.aRe - aIm * right.aIm - (bRe * right.bRe + bIm * right.bIm),
        aRe * right.aIm + aIm * right.aRe - (bIm * right.bRe - bRe * right.bIm),
        aRe * right.bRe - aIm * right.bIm + (bRe * right.aRe + bIm * right.aIm),
        aRe * right.bIm + aIm * right.bRe + (bIm * right.aRe - bRe * right.aIm));
  }

  /** Returns Im(ab). */
  double imaginaryProduct() {
    return bIm + (aRe * bIm + aIm * bRe);
  }

  static NearIdentity read(double[] row, int place) {
    return new NearIdentity(
        row[4 * place], row[4 * place + 1], row[4 * place + 2], row[4 * place + 3]);
  }

  void write(double[] row, int place) {
    row[4 * place] = aRe;
    row[4 * place + 1] = aIm;
    row[4 * place + 2] = bRe;
    row[4 * place + 3] = bIm;
  }
}
