package org.qsvt4j.estimation.internal.synthesis;

import java.util.Arrays;

/**
 * Evaluates a real polynomial of N coefficients at the N/2 roots of z^(N/2) = i, in place, for N a
 * power of two. Real parts fill the first half of the array, and imaginary parts the second.
 *
 * <p>These roots and their conjugates are those of z^N = −1, so a product of values is a product of
 * polynomials modulo z^N + 1. The values come in the order of {@link #turn}, which spares a pass of
 * bit reversal. Node j of the recursion holds the remainder modulo z^length − root(j)².
 */
public final class RealFft {
  private static final int TOP_NODE = 2;
  private static final int DIGIT_BITS = 10;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** root(j) is the product of one entry for each of the three base-1024 digits of j. */
  private static final double[] COS = new double[3 * DIGITS];

  private static final double[] SIN = new double[3 * DIGITS];

  static {
    for (int i = 0; i < COS.length; i++) {
      double angle = Math.PI * reversed((i % DIGITS) << (i / DIGITS * DIGIT_BITS));
      COS[i] = Math.cos(angle);
      SIN[i] = Math.sin(angle);
    }
  }

  private final double[] data;
  private final int imaginary;
  private double rootRe;
  private double rootIm;

  private RealFft(double[] data) {
    this.data = data;
    this.imaginary = data.length / 2;
  }

  /** Returns the least transform size that holds so many coefficients. */
  public static int sizeFor(long coefficients) {
    return Math.toIntExact(Long.highestOneBit(Math.max(2, coefficients) - 1) * 2);
  }

  /** Returns the fraction f of a turn for which the value at an index is taken at e^(2πif). */
  static double turn(int size, int index) {
    return reversed(size + index);
  }

  /** Returns the values of a polynomial, and leaves its coefficients as they are. */
  static double[] values(double[] coefficients, int size) {
    double[] values = Arrays.copyOf(coefficients, size);
    forward(values);
    return values;
  }

  public static void forward(double[] data) {
    new RealFft(data).split(TOP_NODE, 0, data.length / 2);
  }

  public static void inverse(double[] data) {
    new RealFft(data).merge(TOP_NODE, 0, data.length / 2);
    double scale = 2.0 / data.length;
    for (int i = 0; i < data.length; i++) {
      data[i] *= scale;
    }
  }

  private static double reversed(int bits) {
    return Integer.toUnsignedLong(Integer.reverse(bits)) * 0x1p-32;
  }

  private void findRoot(int node) {
    rootRe = COS[node & (DIGITS - 1)];
    rootIm = SIN[node & (DIGITS - 1)];
    for (int rest = node >> DIGIT_BITS, table = DIGITS;
        rest != 0;
        rest >>= DIGIT_BITS, table += DIGITS) {
      int at = table + (rest & (DIGITS - 1));
      double re = rootRe * COS[at] - rootIm * SIN[at];
      rootIm = rootRe * SIN[at] + rootIm * COS[at];
      rootRe = re;
    }
  }

  private void split(int node, int from, int length) {
    int parts = parts(length);
    if (parts == 4) {
      splitInFour(node, from, length / 4);
    } else if (parts == 2) {
      splitInTwo(node, from, length / 2);
    }
    for (int part = 0; part < parts && length > parts; part++) {
      split(parts * node + part, from + part * (length / parts), length / parts);
    }
  }

  private void merge(int node, int from, int length) {
    int parts = parts(length);
    for (int part = 0; part < parts && length > parts; part++) {
      merge(parts * node + part, from + part * (length / parts), length / parts);
    }
    if (parts == 4) {
      mergeFour(node, from, length / 4);
    } else if (parts == 2) {
      mergeTwo(node, from, length / 2);
    }
  }

  /** One split in two at the top leaves a power of four. */
  private static int parts(int length) {
    return length == 1 ? 1 : Integer.numberOfTrailingZeros(length) % 2 == 0 ? 4 : 2;
  }

  private void splitInTwo(int node, int from, int half) {
    findRoot(node);
    double[] x = data;
    for (int r = from, i = from + imaginary; r < from + half; r++, i++) {
      double re = x[r + half] * rootRe - x[i + half] * rootIm;
      double im = x[r + half] * rootIm + x[i + half] * rootRe;
      x[r + half] = x[r] - re;
      x[i + half] = x[i] - im;
      x[r] += re;
      x[i] += im;
    }
  }

  private void mergeTwo(int node, int from, int half) {
    findRoot(node);
    double[] x = data;
    for (int r = from, i = from + imaginary; r < from + half; r++, i++) {
      double re = x[r] - x[r + half];
      double im = x[i] - x[i + half];
      x[r] += x[r + half];
      x[i] += x[i + half];
      x[r + half] = re * rootRe + im * rootIm;
      x[i + half] = im * rootRe - re * rootIm;
    }
  }

  /** Two levels of {@link #splitInTwo} in one pass, with v = root(node) and w = root(2 node). */
  private void splitInFour(int node, int from, int q) {
    findRoot(node);
    double vr = rootRe;
    double vi = rootIm;
    findRoot(2 * node);
    double wr = rootRe;
    double wi = rootIm;
    double[] x = data;
    for (int r = from, i = from + imaginary; r < from + q; r++, i++) {
      double cr = x[r + 2 * q] * vr - x[i + 2 * q] * vi;
      double ci = x[r + 2 * q] * vi + x[i + 2 * q] * vr;
      double dr = x[r + 3 * q] * vr - x[i + 3 * q] * vi;
      double di = x[r + 3 * q] * vi + x[i + 3 * q] * vr;
      double sumRe = (x[r + q] + dr) * wr - (x[i + q] + di) * wi;
      double sumIm = (x[r + q] + dr) * wi + (x[i + q] + di) * wr;
      double gapRe = (x[r + q] - dr) * wr - (x[i + q] - di) * wi;
      double gapIm = (x[r + q] - dr) * wi + (x[i + q] - di) * wr;
      double ar = x[r];
      double ai = x[i];
      x[r] = ar + cr + sumRe;
      x[i] = ai + ci + sumIm;
      x[r + q] = ar + cr - sumRe;
      x[i + q] = ai + ci - sumIm;
      x[r + 2 * q] = ar - cr - gapIm;
      x[i + 2 * q] = ai - ci + gapRe;
      x[r + 3 * q] = ar - cr + gapIm;
      x[i + 3 * q] = ai - ci - gapRe;
    }
  }

  private void mergeFour(int node, int from, int q) {
    findRoot(node);
    double vr = rootRe;
    double vi = rootIm;
    findRoot(2 * node);
    double wr = rootRe;
    double wi = rootIm;
    double[] x = data;
    for (int r = from, i = from + imaginary; r < from + q; r++, i++) {
      double lowRe = x[r] + x[r + q];
      double lowIm = x[i] + x[i + q];
      double highRe = x[r + 2 * q] + x[r + 3 * q];
      double highIm = x[i + 2 * q] + x[i + 3 * q];
      double sumRe = (x[r] - x[r + q]) * wr + (x[i] - x[i + q]) * wi;
      double sumIm = (x[i] - x[i + q]) * wr - (x[r] - x[r + q]) * wi;
      double gapRe = (x[i + 2 * q] - x[i + 3 * q]) * wr + (x[r + 3 * q] - x[r + 2 * q]) * wi;
      double gapIm = (x[r + 3 * q] - x[r + 2 * q]) * wr - (x[i + 2 * q] - x[i + 3 * q]) * wi;
      x[r] = lowRe + highRe;
      x[i] = lowIm + highIm;
      x[r + q] = sumRe + gapRe;
      x[i + q] = sumIm + gapIm;
      x[r + 2 * q] = (lowRe - highRe) * vr + (lowIm - highIm) * vi;
      x[i + 2 * q] = (lowIm - highIm) * vr - (lowRe - highRe) * vi;
      x[r + 3 * q] = (sumRe - gapRe) * vr + (sumIm - gapIm) * vi;
      x[i + 3 * q] = (sumIm - gapIm) * vr - (sumRe - gapRe) * vi;
    }
  }
}
