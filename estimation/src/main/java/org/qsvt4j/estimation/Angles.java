package org.qsvt4j.estimation;

import java.util.Objects;

/**
 * The read-only phase angles θ₀ … θ_d of a {@link Target}, symmetric about their middle.
 *
 * <p>With W(s) = [[s, i√(1−s²)], [i√(1−s²), s]] and U = e^(iθ₀Z) ∏ W(s) e^(iθⱼZ), the polynomial is
 * P(s) = −Im U₀₀. Estimated angles are computed when read, so they take no memory.
 */
public final class Angles {
  private final Target target;
  private final AngleMethod method;
  private final AngleSource source;

  Angles(Target target, AngleMethod method, AngleSource source) {
    this.target = target;
    this.method = method;
    this.source = source;
  }

  /** Returns angles with the default settings that invert [1/κ, 1] to a relative error. */
  public static Angles forInversion(double kappa, double error) {
    return AngleSettings.defaults().angles(kappa, error);
  }

  public Target target() {
    return target;
  }

  /** Returns the method that made these angles, which is never {@code AUTO}. */
  public AngleMethod method() {
    return method;
  }

  public double kappa() {
    return target.kappa();
  }

  public double eta() {
    return target.eta();
  }

  public long degree() {
    return target.degree();
  }

  /** Returns the number of angles, which is one more than the degree. */
  public long size() {
    return target.degree() + 1;
  }

  public double get(long index) {
    double[] one = new double[1];
    read(index, one, 0, 1);
    return one[0];
  }

  /** Copies {@code count} angles, starting at θ_from. It is safe from several threads. */
  public void read(long from, double[] into, int offset, int count) {
    Objects.checkFromIndexSize(from, count, size());
    Objects.checkFromIndexSize(offset, count, into.length);
    int direct = (int) Math.max(0, Math.min(count, size() / 2 - from));
    if (direct > 0) {
      source.read(from, into, offset, direct);
    }
    if (direct < count) {
      source.read(size() - from - count, into, offset + direct, count - direct);
      for (int i = offset + direct, j = offset + count - 1; i < j; i++, j--) {
        double swapped = into[i];
        into[i] = into[j];
        into[j] = swapped;
      }
    }
  }
}
