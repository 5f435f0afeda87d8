package org.qsvt4j.linalg.internal;

/** The two inner loops of dense linear algebra, over the indices from to before to. */
public final class RangeLoops {
  private RangeLoops() {}

  /** Sums the products in a range, in four parts, since the compiler may not reorder one sum. */
  public static double dot(double[] x, double[] y, int from, int to) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }

  /** Subtracts factor · x from y. */
  public static void subtract(double[] y, double factor, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] -= factor * x[i];
    }
  }
}
