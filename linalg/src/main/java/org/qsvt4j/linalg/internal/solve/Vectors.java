package org.qsvt4j.linalg.internal.solve;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.internal.RangeLoops;

/**
 * Vectors as plain arrays: the real parts, and then the imaginary parts unless all is real. The
 * Krylov methods here have only real coefficients, so the same loops serve both kinds.
 */
public final class Vectors {
  private Vectors() {}

  public static double[] pack(ComplexVector x) {
    double[] packed = new double[2 * x.size()];
    for (int i = 0; i < x.size(); i++) {
      packed[i] = x.re(i);
      packed[x.size() + i] = x.im(i);
    }
    return packed;
  }

  public static ComplexVector unpack(double[] x, int size) {
    return ComplexVector.of(Arrays.copyOf(x, size), Arrays.copyOfRange(x, size, 2 * size));
  }

  /** Applies a linear map. A real one takes the real and the imaginary parts in turn. */
  public static ComplexVector apply(UnaryOperator<double[]> map, boolean real, ComplexVector x) {
    double[] packed = pack(x);
    if (!real) {
      double[] image = map.apply(packed);
      return unpack(image, image.length / 2);
    }
    double[] re = map.apply(Arrays.copyOf(packed, x.size()));
    return x.isReal()
        ? ComplexVector.of(re)
        : ComplexVector.of(re, map.apply(Arrays.copyOfRange(packed, x.size(), packed.length)));
  }

  /** Returns x times 2^exponent, even where that power is no double. */
  static ComplexVector scalb(ComplexVector x, int exponent) {
    double[] packed = pack(x);
    for (int i = 0; i < packed.length; i++) {
      packed[i] = Math.scalb(packed[i], exponent);
    }
    return unpack(packed, x.size());
  }

  /** The same size always gives the same vector, so that results can be repeated. */
  public static double[] randomUnit(int size, boolean real) {
    SplittableRandom random = new SplittableRandom(size);
    double[] x = new double[real ? size : 2 * size];
    for (int i = 0; i < size; i++) {
      for (int part = i; part < x.length; part += size) {
        x[part] = random.nextDouble(-1, 1);
      }
    }
    return scale(x, 1 / Math.sqrt(dot(x, x, size)));
  }

  /** Returns Re(x†y), summed entry by entry. */
  public static double dot(double[] x, double[] y, int size) {
    if (x.length == size) {
      return dot(x, y);
    }
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += x[i] * y[i] + x[size + i] * y[size + i];
    }
    return sum;
  }

  /** Returns Re(x†y). */
  public static double dot(double[] x, double[] y) {
    return RangeLoops.dot(x, y, 0, x.length);
  }

  /** Scales x in place, and returns it. */
  public static double[] scale(double[] x, double factor) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
    return x;
  }

  /** Sets y to ay + bx. */
  public static void mix(double a, double[] y, double b, double[] x) {
    for (int i = 0; i < y.length; i++) {
      y[i] = a * y[i] + b * x[i];
    }
  }
}
