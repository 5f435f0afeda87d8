package org.qsvt4j.estimation;

import java.util.Arrays;

/**
 * One matrix [[a, b], [−b̄, ā]] for each of several signals s, starting as the identity.
 *
 * <p>Im a and Re b are odd in the angles, and the other two parts are even. No step adds an odd
 * part to an even one, so the tiny polynomial −Im a keeps its relative accuracy.
 */
final class Unitaries {
  /** The arrays are padded to a multiple of this, which two of the widest SIMD registers divide. */
  static final int PADDING = 16;

  final int count;
  final double[] s;

  /** √(1 − s²). */
  final double[] c;

  final double[] aRe;
  final double[] aIm;
  final double[] bRe;
  final double[] bIm;

  Unitaries(double[] signals) {
    count = signals.length;
    s = Arrays.copyOf(signals, (count + PADDING - 1) / PADDING * PADDING);
    c = new double[s.length];
    Arrays.setAll(c, p -> Math.sqrt((1 - s[p]) * (1 + s[p])));
    aRe = new double[s.length];
    aIm = new double[s.length];
    bRe = new double[s.length];
    bIm = new double[s.length];
    Arrays.fill(aRe, 1);
  }

  /** Multiplies on the right by e^(iθZ) W(s). */
  void step(double cos, double sin) {
    rotate(aRe, aIm, cos, sin);
    rotate(bRe, bIm, cos, -sin);
    mix(aRe, bIm);
    mix(bRe, aIm);
  }

  /** Multiplies on the right by e^(iθZ). */
  void rotate(double theta) {
    rotate(aRe, aIm, Math.cos(theta), Math.sin(theta));
    rotate(bRe, bIm, Math.cos(theta), -Math.sin(theta));
  }

  // These two loops are kept short, so that the JIT compiler vectorizes them.
  private static void rotate(double[] x, double[] y, double cos, double sin) {
    for (int p = 0; p < x.length; p++) {
      double re = x[p];
      double im = y[p];
      x[p] = re * cos - im * sin;
      y[p] = im * cos + re * sin;
    }
  }

  private void mix(double[] x, double[] y) {
    for (int p = 0; p < x.length; p++) {
      double re = x[p];
      double im = y[p];
      x[p] = re * s[p] - im * c[p];
      y[p] = im * s[p] + re * c[p];
    }
  }

  /** Multiplies on the right by others for the same signals. */
  void multiply(Unitaries right) {
    for (int p = 0; p < count; p++) {
      multiply(p, right.aRe[p], right.aIm[p], right.bRe[p], right.bIm[p]);
    }
  }

  /** Turns the first half H of a symmetric sequence into the whole, H W(s) Hᵀ. */
  void mirror() {
    for (int p = 0; p < count; p++) {
      double ar = aRe[p];
      double ai = aIm[p];
      double br = bRe[p];
      double bi = bIm[p];
      multiply(p, s[p], 0, 0, c[p]);
      multiply(p, ar, ai, -br, bi);
    }
  }

  private void multiply(int p, double xr, double xi, double yr, double yi) {
    double ar = aRe[p];
    double ai = aIm[p];
    double br = bRe[p];
    double bi = bIm[p];
    aRe[p] = ar * xr - ai * xi - (br * yr + bi * yi);
    aIm[p] = ar * xi + ai * xr - (bi * yr - br * yi);
    bRe[p] = ar * yr - ai * yi + (br * xr + bi * xi);
    bIm[p] = ar * yi + ai * yr + (bi * xr - br * xi);
  }

  /** Returns −Im a, cleared of the norm's drift, which would pass for an error of 1e-16·d. */
  double polynomial(int p) {
    return -aIm[p]
        / Math.sqrt(aRe[p] * aRe[p] + aIm[p] * aIm[p] + bRe[p] * bRe[p] + bIm[p] * bIm[p]);
  }
}
