package org.qsvt4j.estimation.internal.synthesis;

import java.util.Arrays;
import java.util.Locale;

/**
 * Weiss's method for the outer polynomial a with |a|² = 1 − |b|² on the unit circle: a is the
 * exponential of the analytic part of log(1 − |b|²).
 *
 * @param coefficients the leading coefficients of a
 * @param size the size of the transform that found them
 */
@SuppressWarnings("ArrayRecordComponent") // A result that is handed on once, and never compared.
record OuterComplement(double[] coefficients, int size) {
  /**
   * The logarithm's series falls geometrically. What wraps around onto the leading coefficients is
   * thus about the square of its size halfway, and this leaves only rounding.
   */
  private static final double HALFWAY_DECAY = 3e-8;

  /** Takes the least size in a range at which the logarithm has decayed, or else the largest. */
  static OuterComplement of(double[] b, int count, int minSize, int maxSize) {
    int size = minSize;
    while (true) {
      DegreeLimits.requireHeap(8L * size + 40L * b.length, b.length - 1);
      double[] series = logarithm(b, size);
      double decay = largest(series, size / 2 - size / 32 - 1, size / 2) / Math.abs(series[0]);
      if (!(decay > HALFWAY_DECAY) || size >= maxSize) {
        return new OuterComplement(exponential(series, count), size);
      }
      // The first terms fall faster than the rest, so this does not overshoot.
      double growth = Math.log(HALFWAY_DECAY) / Math.log(Math.min(decay, 0.1));
      size = RealFft.sizeFor((long) Math.min(maxSize, Math.max(2, growth) * size));
    }
  }

  private static double[] logarithm(double[] b, int size) {
    double[] x = RealFft.values(b, size);
    double peak = 0;
    for (int re = 0, im = size / 2; im < size; re++, im++) {
      double square = x[re] * x[re] + x[im] * x[im];
      peak = Math.max(peak, square);
      x[re] = square < 1e-6 ? -square * (1 + square * (0.5 + square / 3)) : Math.log1p(-square);
      x[im] = 0;
    }
    if (!(peak < 1)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "|P| reaches %.6g, and it must stay below 1; scale the polynomial down",
              Math.sqrt(peak)));
    }
    RealFft.inverse(x);
    return x;
  }

  private static double[] exponential(double[] x, int count) {
    x[0] /= 2;
    Arrays.fill(x, x.length / 2, x.length, 0);
    RealFft.forward(x);
    for (int re = 0, im = x.length / 2; im < x.length; re++, im++) {
      double magnitude = Math.exp(x[re]);
      x[re] = magnitude * Math.cos(x[im]);
      x[im] = magnitude * Math.sin(x[im]);
    }
    RealFft.inverse(x);
    return Arrays.copyOf(x, count);
  }

  private static double largest(double[] x, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Math.abs(x[i]));
    }
    return largest;
  }
}
