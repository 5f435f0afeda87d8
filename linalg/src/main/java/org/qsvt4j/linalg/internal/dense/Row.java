package org.qsvt4j.linalg.internal.dense;

import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.internal.RangeLoops;

/** A mutable dense vector that stores no imaginary parts when it is real. */
final class Row {
  final double[] re;

  /** Null for a real row, which may be combined only with real rows and real factors. */
  final double[] im;

  Row(int size, boolean real) {
    re = new double[size];
    im = real ? null : new double[size];
  }

  static Row of(ComplexVector x) {
    Row row = new Row(x.size(), false);
    for (int i = 0; i < x.size(); i++) {
      row.re[i] = x.re(i);
      row.im[i] = x.im(i);
    }
    return row;
  }

  Complex get(int i) {
    return new Complex(re[i], im == null ? 0 : im[i]);
  }

  void set(int i, Complex value) {
    re[i] = value.re();
    if (im != null) {
      im[i] = value.im();
    }
  }

  /** Adds factor · x to the entries from {@code from} on. */
  void add(Complex factor, Row x, int from) {
    add(re, factor.re(), x.re, from);
    if (im != null) {
      add(im, factor.im(), x.re, from);
      if (x.im != null) {
        add(re, -factor.im(), x.im, from);
        add(im, factor.re(), x.im, from);
      }
    }
  }

  private static void add(double[] y, double factor, double[] x, int from) {
    if (factor != 0) {
      RangeLoops.subtract(y, -factor, x, from, y.length);
    }
  }

  /** Returns Σ conj(thisᵢ) · xᵢ over the entries from {@code from} on. */
  Complex dot(Row x, int from) {
    return new Complex(
        dot(re, x.re, from) + dot(im, x.im, from), dot(re, x.im, from) - dot(im, x.re, from));
  }

  private static double dot(double[] x, double[] y, int from) {
    return x == null || y == null ? 0 : RangeLoops.dot(x, y, from, x.length);
  }
}
