package org.qsvt4j.estimation.internal.synthesis;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Consecutive layers of a nonlinear Fourier transform, stripped by divide and conquer.
 *
 * <p>One layer takes θ = atan(b₀/a₀), rotates (a, b) by θ and shifts b down. k layers act as the
 * matrix [[z u*, z v*], [−v, u]]/z^k, where u and v have k coefficients and * reverses them. For
 * all the layers of a transform, (u, v) is (a, b).
 */
final class Layers {
  /** Up to here, the quadratic method is quicker than transforms. */
  private static final int DIRECT = 64;

  private final double[] u;
  private final double[] v;

  private Layers(double[] u, double[] v) {
    this.u = u;
    this.v = v;
  }

  /** Finds {@code count} angles from as many coefficients of a and b, which it may overwrite. */
  static Layers strip(double[] a, double[] b, double[] theta, int offset, int count) {
    if (count <= DIRECT) {
      return stripDirectly(a, b, theta, offset, count);
    }
    int k = Integer.highestOneBit(count - 1);
    double[] restA = RealFft.values(a, 2 * k);
    double[] restB = RealFft.values(b, 2 * k);
    Layers first = strip(a, b, theta, offset, k).values(2 * k);
    first.applyTo(restA, restB);
    RealFft.inverse(restA);
    RealFft.inverse(restB);
    System.arraycopy(restB, k, restB, 0, k);
    Layers both = strip(restA, restB, theta, offset + k, count - k).values(2 * k);
    both.prepend(first);
    RealFft.inverse(both.u);
    RealFft.inverse(both.v);
    return count == 2 * k
        ? both
        : new Layers(Arrays.copyOf(both.u, count), Arrays.copyOf(both.v, count));
  }

  private static Layers stripDirectly(
      double[] a, double[] b, double[] theta, int offset, int count) {
    double[] u = new double[count];
    double[] v = new double[count];
    u[0] = 1;
    for (int j = 0; j < count; j++) {
      double tan = b[j] / a[0];
      double cos = 1 / Math.sqrt(1 + tan * tan);
      double sin = tan * cos;
      theta[offset + j] = Math.atan(tan);
      for (int i = 0; i < count - j; i++) {
        double before = a[i];
        a[i] = before * cos + b[j + i] * sin;
        b[j + i] = b[j + i] * cos - before * sin;
      }
      for (int i = 0; i <= j; i++) {
        double before = u[i];
        u[i] = before * cos - v[j - i] * sin;
        v[j - i] = v[j - i] * cos + before * sin;
      }
    }
    return new Layers(u, v);
  }

  private Layers values(int size) {
    return new Layers(RealFft.values(u, size), RealFft.values(v, size));
  }

  /** On values: (a, b) becomes (ū a + v̄ b, u b − v a). */
  private void applyTo(double[] a, double[] b) {
    for (int r = 0, i = u.length / 2; i < u.length; r++, i++) {
      double ar = a[r];
      double ai = a[i];
      double br = b[r];
      double bi = b[i];
      a[r] = u[r] * ar + u[i] * ai + (v[r] * br + v[i] * bi);
      a[i] = u[r] * ai - u[i] * ar + (v[r] * bi - v[i] * br);
      b[r] = u[r] * br - u[i] * bi - (v[r] * ar - v[i] * ai);
      b[i] = u[r] * bi + u[i] * br - (v[r] * ai + v[i] * ar);
    }
  }

  /** On values, where z^k = i: (u, v) becomes (u u₁ − i v v̄₁, u v₁ + i v ū₁). */
  private void prepend(Layers first) {
    double[] u1 = first.u;
    double[] v1 = first.v;
    for (int r = 0, i = u.length / 2; i < u.length; r++, i++) {
      double ur = u[r];
      double ui = u[i];
      double vr = v[r];
      double vi = v[i];
      u[r] = ur * u1[r] - ui * u1[i] + (vi * v1[r] - vr * v1[i]);
      u[i] = ur * u1[i] + ui * u1[r] - (vr * v1[r] + vi * v1[i]);
      v[r] = ur * v1[r] - ui * v1[i] - (vi * u1[r] - vr * u1[i]);
      v[i] = ur * v1[i] + ui * v1[r] + (vr * u1[r] + vi * u1[i]);
    }
  }

  /** Returns these layers less the last, whose angle is given. */
  Layers withoutLast(double theta) {
    int last = u.length - 1;
    double cos = Math.cos(theta);
    double sin = Math.sin(theta);
    Layers rest = new Layers(new double[Math.max(1, last)], new double[Math.max(1, last)]);
    Arrays.setAll(rest.u, i -> cos * u[i] + sin * v[last - i]);
    Arrays.setAll(rest.v, i -> cos * v[i] - sin * u[last - i]);
    return rest;
  }

  /**
   * Returns Σ|b − b'|, where b' is the transform of these layers followed by others in reverse
   * order. That bounds the error of the polynomial on all of [−1, 1].
   */
  double distance(Layers mirrored, double[] b) {
    int size = RealFft.sizeFor(u.length + mirrored.u.length);
    // b' is this product plus its own reversal, up to the place where the second starts.
    double[] low = product(mirrored.u, v, size);
    double[] high = product(mirrored.v, u, size);
    // The rounded cosines leave the layers a little off unitary, which the angles are not.
    double norm = Math.sqrt(squaredNorm() * mirrored.squaredNorm());
    double sum = 0;
    for (int k = 0; k < b.length; k++) {
      sum += Math.abs(b[k] - (low[k] + high[b.length - 1 - k]) / norm);
    }
    return sum;
  }

  private double squaredNorm() {
    return IntStream.range(0, u.length).mapToDouble(i -> u[i] * u[i] + v[i] * v[i]).sum();
  }

  private static double[] product(double[] first, double[] second, int size) {
    double[] x = RealFft.values(first, size);
    double[] y = RealFft.values(second, size);
    for (int r = 0, i = size / 2; i < size; r++, i++) {
      double re = x[r] * y[r] - x[i] * y[i];
      x[i] = x[r] * y[i] + x[i] * y[r];
      x[r] = re;
    }
    RealFft.inverse(x);
    return x;
  }
}
