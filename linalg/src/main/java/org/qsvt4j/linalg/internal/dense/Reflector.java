package org.qsvt4j.linalg.internal.dense;

import org.qsvt4j.linalg.Complex;

/**
 * Householder's reflection I − weight · uu†, which acts on the entries from {@code from} on, and
 * takes a given vector to {@code image} times the first unit vector there.
 */
record Reflector(Row u, int from, double weight, Complex image) {
  /** A tail whose square is below this counts as zero, in a matrix with entries of order one. */
  private static final double NEGLIGIBLE_SQUARE = 1e-200;

  /** Returns the reflection that clears x after the entry {@code from}, and turns x into its u. */
  static Reflector clearing(Row x, int from) {
    Complex head = x.get(from);
    double tail = x.dot(x, from + 1).re();
    if (tail < NEGLIGIBLE_SQUARE) {
      return new Reflector(x, from, 0, head);
    }
    double norm = Math.sqrt(tail + head.abs() * head.abs());
    Complex image = phaseOf(head).times(-norm);
    x.set(from, head.minus(image));
    return new Reflector(x, from, 1 / (norm * (norm + head.abs())), image);
  }

  static Complex phaseOf(Complex z) {
    double size = z.abs();
    return size < Double.MIN_NORMAL ? Complex.ONE : new Complex(z.re() / size, z.im() / size);
  }

  void apply(Row x) {
    if (weight != 0) {
      x.add(u.dot(x, from).times(-weight), u, from);
    }
  }
}
