package org.qsvt4j.estimation.internal.evaluation;

import java.util.Arrays;

/**
 * One matrix [[a, b], [−b̄, ā]] for each of several signals s, starting as the identity.
 *
 * <p>Im a and Re b are odd in the angles, and the other two parts are even. No step adds an odd
 * part to an even one, so the tiny polynomial −Im a keeps its relative accuracy.
 */
public final class Unitaries {
  /** The arrays are padded to a multiple of this, which is at least the widest SIMD register. */
  static final int PADDING = 16;

  public final int count;
  final double[] s;

  /** √(1 − s²). */
  final double[] c;

  public final double[] aRe;
  public final double[] aIm;
  public final double[] bRe;
  public final double[] bIm;

  public Unitaries(double[] signals) {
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

  /**
   * Returns identities whose W(s) is scaled so that its larger entry is 1, and which thus need
   * {@link #normalize}. A product with a number just below 1 would round the same way for thousands
   * of steps, and show a false error of 1e-11 at κ = 1e6.
   */
  static Unitaries scaled(double[] signals) {
    Unitaries result = new Unitaries(signals);
    for (int p = 0; p < result.count; p++) {
      double larger = Math.max(Math.abs(result.s[p]), result.c[p]);
      result.s[p] /= larger;
      result.c[p] /= larger;
    }
    return result;
  }

  /** Multiplies on the right by e^(iθZ) W(s), given cos θ − 1 and sin θ. */
  public void step(double cosLessOne, double sin) {
    turn(aRe, aIm, cosLessOne, sin);
    turn(bIm, bRe, cosLessOne, sin);
    mix(aRe, bIm);
    mix(bRe, aIm);
  }

  // These two loops are kept short, so that the JIT compiler vectorizes them.
  private static void turn(double[] x, double[] y, double cosLessOne, double sin) {
    for (int p = 0; p < x.length; p++) {
      double re = x[p];
      double im = y[p];
      x[p] = re + (re * cosLessOne - im * sin);
      y[p] = im + (im * cosLessOne + re * sin);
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

  /** Multiplies on the right by e^(iθZ). */
  void rotate(double theta) {
    double cos = Math.cos(theta);
    double sin = Math.sin(theta);
    for (int p = 0; p < count; p++) {
      multiply(p, cos, sin, 0, 0);
    }
  }

  /** Multiplies on the right by others for the same signals. */
  void multiply(Unitaries right) {
    for (int p = 0; p < count; p++) {
      multiply(p, right.aRe[p], right.aIm[p], right.bRe[p], right.bIm[p]);
    }
  }

  /** Turns the first half H of a symmetric sequence into the whole, H W(s) Hᵀ. */
  public void mirror() {
    for (int p = 0; p < count; p++) {
      double ar = aRe[p];
      double ai = aIm[p];
      double br = bRe[p];
      double bi = bIm[p];
      multiply(p, s[p], 0, 0, c[p]);
      multiply(p, ar, ai, -br, bi);
    }
    normalize();
  }

  /** Turns the first half H of a symmetric sequence of even degree into the whole, H Hᵀ. */
  void mirrorAboutAngle() {
    for (int p = 0; p < count; p++) {
      multiply(p, aRe[p], aIm[p], -bRe[p], bIm[p]);
    }
    normalize();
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

  /** Scales each matrix back to a unitary one. */
  void normalize() {
    for (int p = 0; p < s.length; p++) {
      double scale =
          1 / Math.sqrt(aRe[p] * aRe[p] + aIm[p] * aIm[p] + bRe[p] * bRe[p] + bIm[p] * bIm[p]);
      aRe[p] *= scale;
      aIm[p] *= scale;
      bRe[p] *= scale;
      bIm[p] *= scale;
    }
  }

  public double polynomial(int p) {
    return -aIm[p];
  }
}
