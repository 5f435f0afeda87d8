package org.qsvt4j.linalg;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An immutable dense complex vector. */
public final class ComplexVector {
  final double[] re;
  final double[] im;

  /** Takes ownership of both arrays. */
  ComplexVector(double[] re, double[] im) {
    this.re = re;
    this.im = im;
  }

  /** Returns a real vector. */
  public static ComplexVector of(double... values) {
    return new ComplexVector(values.clone(), new double[values.length]);
  }

  /** Returns the vector with these real and imaginary parts, which are copied. */
  public static ComplexVector of(double[] re, double[] im) {
    if (re.length != im.length) {
      throw new IllegalArgumentException(
          "a vector has " + re.length + " real parts but " + im.length + " imaginary parts");
    }
    return new ComplexVector(re.clone(), im.clone());
  }

  /** Returns the vector whose entry i is {@code entry.apply(i)}. */
  public static ComplexVector generate(int size, IntFunction<Complex> entry) {
    double[] re = new double[size];
    double[] im = new double[size];
    for (int i = 0; i < size; i++) {
      Complex value = entry.apply(i);
      re[i] = value.re();
      im[i] = value.im();
    }
    return new ComplexVector(re, im);
  }

  public static ComplexVector ones(int size) {
    return generate(size, i -> Complex.ONE);
  }

  public int size() {
    return re.length;
  }

  public Complex get(int index) {
    return new Complex(re[index], im[index]);
  }

  public double re(int index) {
    return re[index];
  }

  public double im(int index) {
    return im[index];
  }

  public boolean isReal() {
    return allZero(im);
  }

  static boolean allZero(double[] values) {
    for (double value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the 2-norm, without overflow or underflow in the squares. */
  public double norm() {
    double largest = 0;
    for (int i = 0; i < re.length; i++) {
      largest = Math.max(largest, Math.max(Math.abs(re[i]), Math.abs(im[i])));
    }
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double scale = Math.scalb(1.0, -Math.getExponent(largest));
    double sum = 0;
    for (int i = 0; i < re.length; i++) {
      double x = re[i] * scale;
      double y = im[i] * scale;
      sum += x * x + y * y;
    }
    return Math.sqrt(sum) / scale;
  }

  public ComplexVector times(Complex factor) {
    return generate(size(), i -> get(i).times(factor));
  }

  public ComplexVector times(double factor) {
    ComplexVector product = resized(size());
    for (int i = 0; i < re.length; i++) {
      product.re[i] *= factor;
      product.im[i] *= factor;
    }
    return product;
  }

  /** Returns the entry-by-entry product. */
  public ComplexVector timesEach(ComplexVector factors) {
    requireSize(factors.size());
    return generate(size(), i -> get(i).times(factors.get(i)));
  }

  public ComplexVector plus(ComplexVector other) {
    requireSize(other.size());
    return generate(size(), i -> get(i).plus(other.get(i)));
  }

  public ComplexVector minus(ComplexVector other) {
    requireSize(other.size());
    return generate(size(), i -> get(i).minus(other.get(i)));
  }

  /** Returns Σ conj(thisᵢ) · otherᵢ. */
  public Complex dot(ComplexVector other) {
    requireSize(other.size());
    double sumRe = 0;
    double sumIm = 0;
    for (int i = 0; i < re.length; i++) {
      sumRe += re[i] * other.re[i] + im[i] * other.im[i];
      sumIm += re[i] * other.im[i] - im[i] * other.re[i];
    }
    return new Complex(sumRe, sumIm);
  }

  /** Returns ‖this − reference‖₂ / ‖reference‖₂, or 0 when the two are equal. */
  public double relativeDistance(ComplexVector reference) {
    double distance = minus(reference).norm();
    return distance == 0 ? 0 : distance / reference.norm();
  }

  /** Returns this vector cut, or padded with zeros, to the given size. */
  public ComplexVector resized(int size) {
    return new ComplexVector(Arrays.copyOf(re, size), Arrays.copyOf(im, size));
  }

  void requireSize(int size) {
    if (size != size()) {
      throw new IllegalArgumentException(
          "expected a vector of " + size + " entries, but it has " + size());
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ComplexVector that
        && Arrays.equals(re, that.re)
        && Arrays.equals(im, that.im);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(re) + Arrays.hashCode(im);
  }

  @Override
  public String toString() {
    return IntStream.range(0, Math.min(size(), 8))
        .mapToObj(i -> get(i).toString())
        .collect(Collectors.joining(", ", "[", size() > 8 ? ", ... " + size() + " entries]" : "]"));
  }
}
