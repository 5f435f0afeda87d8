package org.qsvt4j.estimation.internal.curves;

import java.util.Arrays;

/**
 * A Chebyshev series at the evenly spaced points start + i·step, for i below a count.
 *
 * <p>It is held as a bounded number of short Taylor polynomials in the index. That makes a value
 * cost seven multiplications. It also keeps the points from being rounded one by one: those errors
 * would be periodic in i, and would add up at some singular value.
 */
public final class SampledSeries {
  private static final int ORDER = 8;
  private static final int MIN_PIECES = 512;

  private final int shift;
  private final double[] taylor;

  SampledSeries(double[] series, double start, double step, long count) {
    // The p-th derivative of T_k grows as k^(2p) at the ends.
    long enough = Math.max(MIN_PIECES, (long) series.length * series.length / 8);
    shift = 63 - Long.numberOfLeadingZeros(Math.max(1, count / enough));
    int pieces = (int) ((count - 1) >> shift) + 1;
    taylor = new double[pieces * ORDER];
    double[] derivative = series;
    for (int p = 0; p < ORDER; p++) {
      for (int piece = 0; piece < pieces; piece++) {
        taylor[piece * ORDER + p] = valueAt(derivative, start + step * (double) centre(piece));
      }
      derivative = differentiate(derivative, step / (p + 1));
    }
  }

  /** Clenshaw's recurrence. */
  public static double valueAt(double[] series, double t) {
    double next = 0;
    double afterNext = 0;
    for (int k = series.length - 1; k > 0; k--) {
      double current = 2 * t * next + (series[k] - afterNext);
      afterNext = next;
      next = current;
    }
    return t * next + (series[0] - afterNext);
  }

  private static double[] differentiate(double[] series, double factor) {
    double[] result = new double[series.length + 1];
    for (int k = series.length - 1; k > 0; k--) {
      result[k - 1] = result[k + 1] + 2 * k * factor * series[k];
    }
    result[0] /= 2;
    return Arrays.copyOf(result, series.length);
  }

  private long centre(int piece) {
    return ((long) piece << shift) + (1L << shift) / 2;
  }

  /** Writes {@code count} values, starting with number {@code from}, a stride apart. */
  void read(long from, double[] into, int offset, int stride, int count) {
    for (int done = 0; done < count; ) {
      long index = from + done;
      int piece = (int) (index >> shift);
      int run = (int) Math.min(count - done, ((piece + 1L) << shift) - index);
      readPiece(piece, (double) (index - centre(piece)), into, offset + done * stride, stride, run);
      done += run;
    }
  }

  private void readPiece(
      int piece, double first, double[] into, int offset, int stride, int count) {
    int at = piece * ORDER;
    double c0 = taylor[at];
    double c1 = taylor[at + 1];
    double c2 = taylor[at + 2];
    double c3 = taylor[at + 3];
    double c4 = taylor[at + 4];
    double c5 = taylor[at + 5];
    double c6 = taylor[at + 6];
    double c7 = taylor[at + 7];
    double x = first;
    for (int i = 0; i < count; i++, x++) {
      double square = x * x;
      double high = c4 + x * c5 + square * (c6 + x * c7);
      into[offset + i * stride] = c0 + (x * c1 + square * (c2 + x * c3 + square * high));
    }
  }
}
