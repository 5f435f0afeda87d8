package org.qsvt4j.estimation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * Multiplies out U in double-double arithmetic (32 digits), angle by angle. It shares no code with
 * the product, and uses neither the symmetry of the angles nor a renormalisation.
 */
final class PreciseProduct {
  /** Re U₀₀, Im U₀₀, Re U₀₁ and Im U₀₁, each as a high and a low part. */
  private final double[] row = {1, 0, 0, 0, 0, 0, 0, 0};

  private final double s;
  private final double rootHigh;
  private final double rootLow;
  private boolean started;

  PreciseProduct(double s) {
    this.s = s;
    BigDecimal root =
        BigDecimal.ONE.subtract(new BigDecimal(s).pow(2)).sqrt(MathContext.DECIMAL128);
    rootHigh = root.doubleValue();
    rootLow = root.subtract(new BigDecimal(rootHigh)).doubleValue();
  }

  static double polynomial(double[] theta, double s) {
    PreciseProduct product = new PreciseProduct(s);
    Arrays.stream(theta).forEach(product::append);
    return -product.row[2];
  }

  /** Returns |κ·s·P(s)/η − 1|. */
  static double relativeError(Angles angles, double s) {
    return Math.abs(polynomial(angles, s) * angles.kappa() * s / angles.eta() - 1);
  }

  static double polynomial(PhaseSequence angles, double s) {
    PreciseProduct product = new PreciseProduct(s);
    double[] chunk = new double[4096];
    for (long at = 0; at < angles.size(); at += chunk.length) {
      int count = (int) Math.min(chunk.length, angles.size() - at);
      angles.read(at, chunk, 0, count);
      for (int i = 0; i < count; i++) {
        product.append(chunk[i]);
      }
    }
    return -product.row[2];
  }

  private void append(double theta) {
    if (started) {
      turn(0, 6, s, 0, rootHigh, rootLow);
      turn(4, 2, s, 0, rootHigh, rootLow);
    }
    started = true;
    // sin θ − θ and cos θ − 1 are small, so doubles give them to far more than 16 digits of θ.
    double square = theta * theta;
    boolean small = square < 1e-4;
    double sinRest =
        small
            ? -theta * square / 6 * (1 - square / 20 * (1 - square / 42))
            : Math.sin(theta) - theta;
    double cosRest =
        small
            ? -square / 2 * (1 - square / 12 * (1 - square / 30 * (1 - square / 56)))
            : Math.cos(theta) - 1;
    double cos = 1 + cosRest;
    double sin = theta + sinRest;
    turn(0, 2, cos, cosRest - (cos - 1), sin, sinRest - (sin - theta));
    turn(6, 4, cos, cosRest - (cos - 1), sin, sinRest - (sin - theta));
  }

  /** (x, y) becomes (x cos − y sin, y cos + x sin). */
  private void turn(int x, int y, double cos, double cosLow, double sin, double sinLow) {
    double xHigh = row[x];
    double xLow = row[x + 1];
    double yHigh = row[y];
    double yLow = row[y + 1];
    store(x, xHigh, cos, -yHigh, sin, xLow * cos + xHigh * cosLow - yLow * sin - yHigh * sinLow);
    store(y, yHigh, cos, xHigh, sin, yLow * cos + yHigh * cosLow + xLow * sin + xHigh * sinLow);
  }

  /** Stores ab + cd + small, with the roundings of both products and of their sum put back. */
  private void store(int at, double a, double b, double c, double d, double small) {
    double first = a * b;
    double second = c * d;
    double sum = first + second;
    double kept = sum - first;
    double low =
        (first - (sum - kept))
            + (second - kept)
            + Math.fma(a, b, -first)
            + Math.fma(c, d, -second)
            + small;
    row[at] = sum + low;
    row[at + 1] = low - (row[at] - sum);
  }
}
