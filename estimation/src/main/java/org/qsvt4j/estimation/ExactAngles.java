package org.qsvt4j.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;

/** Angles by the inverse nonlinear Fourier transform (Ni, Sarkar, Ying, Lin, arXiv:2505.12615). */
final class ExactAngles {
  private static final double TAIL_TOLERANCE = 1e-15;
  private static final int MAX_OVERSAMPLING = 512;

  private ExactAngles() {}

  static double[] firstHalf(Target target) {
    int degree = Math.toIntExact(target.degree());
    double[] series = chebyshevSeries(target);
    double[] b = new double[degree + 1];
    Arrays.setAll(b, k -> -series[Math.abs(degree - 2 * k)] / 2);
    return stripLayers(outerComplement(b), b, (degree + 1) / 2);
  }

  private static double[] chebyshevSeries(Target target) {
    // The Gaussian's series runs on to about 60κ, and must not alias into the part that is kept.
    long reach = target.polynomial() == Polynomial.GAUSSIAN ? (long) (70 * target.kappa()) + 32 : 0;
    int nodes = Integer.highestOneBit(Math.toIntExact(Math.max(target.degree(), reach))) * 2;
    double[] values = new double[nodes];
    for (int j = 0; j < nodes / 2; j++) {
      // As a sine, a node near 0 keeps its relative accuracy.
      values[j] = target.value(Math.sin(Math.PI * (nodes - 1 - 2 * j) / (2.0 * nodes))) / nodes;
      values[nodes - 1 - j] = -values[j];
    }
    new DoubleDCT_1D(nodes).forward(values, true);
    Arrays.setAll(values, k -> values[k] * Math.sqrt(2.0 * nodes));
    return values;
  }

  /** Weiss's method: the outer polynomial a with |a|² = 1 − |b|² on the unit circle. */
  private static double[] outerComplement(double[] b) {
    for (int size = Integer.highestOneBit(b.length) * 8; ; size *= 2) {
      DoubleFFT_1D fft = new DoubleFFT_1D(size);
      double[] z = Arrays.copyOf(b, 2 * size);
      fft.realForwardFull(z);
      for (int k = 0; k < 2 * size; k += 2) {
        z[k] = Math.log1p(-z[k] * z[k] - z[k + 1] * z[k + 1]);
        z[k + 1] = 0;
      }
      fft.complexInverse(z, true);
      z[0] /= 2;
      Arrays.fill(z, size, 2 * size, 0);
      fft.complexForward(z);
      for (int k = 0; k < 2 * size; k += 2) {
        double magnitude = Math.exp(z[k]);
        z[k] = magnitude * Math.cos(z[k + 1]);
        z[k + 1] = magnitude * Math.sin(z[k + 1]);
      }
      fft.complexInverse(z, true);
      double tail =
          IntStream.range(b.length, size).mapToDouble(k -> Math.abs(z[2 * k])).max().orElseThrow();
      if (tail <= TAIL_TOLERANCE) {
        return IntStream.range(0, b.length).mapToDouble(k -> z[2 * k]).toArray();
      }
      if (Double.isNaN(tail) || size / b.length > MAX_OVERSAMPLING) {
        throw new IllegalArgumentException("|P| comes too close to 1 for exact angles; lower eta");
      }
    }
  }

  private static double[] stripLayers(double[] a, double[] b, int count) {
    double[] theta = new double[count];
    for (int j = 0; j < count; j++) {
      theta[j] = Math.atan(b[j] / a[0]);
      double cos = Math.cos(theta[j]);
      double sin = Math.sin(theta[j]);
      for (int k = 0; k < count - j; k++) {
        double before = a[k];
        a[k] = before * cos + b[j + k] * sin;
        b[j + k] = b[j + k] * cos - before * sin;
      }
    }
    return theta;
  }
}
