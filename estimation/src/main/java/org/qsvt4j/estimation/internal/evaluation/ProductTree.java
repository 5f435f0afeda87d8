package org.qsvt4j.estimation.internal.evaluation;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.qsvt4j.estimation.ExactAngles;
import org.qsvt4j.estimation.internal.curves.AngleSource;
import org.qsvt4j.estimation.internal.synthesis.RealFft;

/**
 * Multiplies angles out into the Chebyshev series of their polynomial, in O(d log² d). This is the
 * nonlinear Fourier transform, which {@link ExactAngles} inverts (Ni, Sarkar, Ying and Lin,
 * arXiv:2505.12615).
 *
 * <p>In the frame of {@link Doubling}, L angles in a row multiply to a = ᾱ(z) and b = iβ(z), for
 * real polynomials α and β of L coefficients. If another such pair follows, the two make α = α₁α₂ −
 * z^L·β̄₁β₂ and β = β₁α₂ + z^L·ᾱ₁β₂. The tree forms these products by FFT. It holds α − 1, since
 * the rounding of a cosine near 1 would add up over the angles.
 */
public final class ProductTree {
  private static final int LEAF_ANGLES = 64;
  private static final int MIN_PARALLEL_ANGLES = 1 << 13;

  private final AngleSource firstHalf;
  private final long degree;

  // Each stretch of angles keeps its two polynomials at its own places.
  private final double[] alpha;
  private final double[] beta;

  private ProductTree(AngleSource firstHalf, long degree) {
    this.firstHalf = firstHalf;
    this.degree = degree;
    alpha = new double[(int) (degree / 2 + 1)];
    beta = new double[alpha.length];
  }

  /** Returns c₀ … c_d. */
  public static double[] chebyshevSeries(AngleSource firstHalf, long degree) {
    double[] gamma = new ProductTree(firstHalf, degree).wholeProduct();
    int odd = (int) degree % 2;
    double[] series = new double[(int) degree + 1];
    // P = −2·Σ γⱼ·cos((2j + odd)·φ). Modulo z^size + 1, a negative j lies at the top, negated.
    for (int j = 0; j <= degree / 2; j++) {
      series[2 * j + odd] = -2 * (gamma[j] - (j + odd == 0 ? 0 : gamma[gamma.length - j - odd]));
    }
    return series;
  }

  /** Returns the coefficients γ of ᾱβ. */
  private double[] wholeProduct() {
    multiply(0, alpha.length);
    double[] a = new double[RealFft.sizeFor(2L * alpha.length)];
    double[] b = new double[a.length];
    transform(0, alpha.length, a, b);
    for (int re = 0, im = a.length / 2; im < a.length; re++, im++) {
      double real = a[re] * b[re] + a[im] * b[im];
      a[im] = a[re] * b[im] - a[im] * b[re];
      a[re] = real;
    }
    RealFft.inverse(a);
    add(beta, 0, a, 0, beta.length);
    return a;
  }

  private void multiply(int from, int to) {
    if (to - from <= MIN_PARALLEL_ANGLES) {
      multiplyAlone(from, to);
      return;
    }
    int length = Integer.highestOneBit(to - from - 1);
    both(length, () -> multiply(from, from + length), () -> multiply(from + length, to));
    join(from, to, new double[4][2 * length]);
  }

  /** Goes level by level, which needs few arrays, and less of the JIT's time than a recursion. */
  private void multiplyAlone(int from, int to) {
    for (int first = from; first < to; first += LEAF_ANGLES) {
      multiplyLeaf(first, Math.min(to, first + LEAF_ANGLES));
    }
    for (int length = LEAF_ANGLES; length < to - from; length *= 2) {
      double[][] values = new double[4][2 * length];
      for (int first = from; first + length < to; first += 2 * length) {
        join(first, Math.min(to, first + 2 * length), values);
      }
    }
  }

  /** Multiplies two stretches, the first of which is half as long as the arrays for the values. */
  private void join(int from, int to, double[][] values) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("multiplying out the angles was interrupted");
    }
    int length = values[0].length / 2;
    int middle = from + length;
    transform(from, middle, values[0], values[1]);
    transform(middle, to, values[2], values[3]);
    crossTerms(values[0], values[1], values[2], values[3]);
    both(length, () -> RealFft.inverse(values[0]), () -> RealFft.inverse(values[1]));
    add(alpha, middle, alpha, from, to - middle);
    Arrays.fill(alpha, middle, to, 0);
    add(values[0], 0, alpha, from, to - from);
    add(values[1], 0, beta, from, to - from);
  }

  private static void add(double[] terms, int from, double[] sums, int to, int count) {
    for (int j = 0; j < count; j++) {
      sums[to + j] += terms[from + j];
    }
  }

  /** Leaves the terms of second order in the first pair. At every point of the FFT, z^L is i. */
  private static void crossTerms(double[] a1, double[] b1, double[] a2, double[] b2) {
    for (int re = 0, im = a1.length / 2; im < a1.length; re++, im++) {
      double ar = a1[re];
      double ai = a1[im];
      double br = b1[re];
      double bi = b1[im];
      a1[re] = ar * a2[re] - ai * a2[im] + (br * b2[im] - bi * b2[re]);
      a1[im] = ar * a2[im] + ai * a2[re] - (br * b2[re] + bi * b2[im]);
      b1[re] = br * a2[re] - bi * a2[im] - (ar * b2[im] - ai * b2[re]);
      b1[im] = br * a2[im] + bi * a2[re] + (ar * b2[re] + ai * b2[im]);
    }
  }

  /** Puts the angles in front of the product one by one, from the outermost on. */
  private void multiplyLeaf(int from, int to) {
    double[] theta = new double[to - from];
    firstHalf.read(degree / 2 - (to - 1), theta, 0, theta.length);
    if (from == 0 && degree % 2 == 0) {
      theta[theta.length - 1] /= 2;
    }
    for (int done = 0; done < theta.length; done++) {
      NearIdentity angle = NearIdentity.of(theta[done]);
      double cosLessOne = angle.aRe();
      double sin = angle.bIm();
      // β grows downwards, which multiplies it by z.
      int start = to - 1 - done;
      for (int j = 0; j <= done; j++) {
        double a = alpha[from + j];
        double b = beta[start + j];
        alpha[from + j] = a + (cosLessOne * a - sin * b);
        beta[start + j] = b + (cosLessOne * b + sin * a);
      }
      alpha[from] += cosLessOne;
      beta[start] += sin;
    }
  }

  /** Evaluates the two polynomials of a stretch. */
  private void transform(int from, int to, double[] a, double[] b) {
    both(a.length / 2, () -> transform(alpha, from, to, a), () -> transform(beta, from, to, b));
  }

  private static void transform(double[] coefficients, int from, int to, double[] values) {
    System.arraycopy(coefficients, from, values, 0, to - from);
    Arrays.fill(values, to - from, values.length, 0);
    RealFft.forward(values);
  }

  private static void both(int angles, Runnable first, Runnable second) {
    if (angles < MIN_PARALLEL_ANGLES) {
      first.run();
      second.run();
    } else {
      IntStream.range(0, 2).parallel().forEach(k -> (k == 0 ? first : second).run());
    }
  }
}
