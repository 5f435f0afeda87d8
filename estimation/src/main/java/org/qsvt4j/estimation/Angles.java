package org.qsvt4j.estimation;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;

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

  /**
   * Returns stored angles, such as those of a file. Nothing checks here that they give the target;
   * {@link #accuracy} does.
   *
   * @param firstHalf θ₀ … θ_((d−1)/2), which is copied
   */
  public static Angles of(Target target, AngleMethod method, double[] firstHalf) {
    if (Objects.requireNonNull(method, "method") == AngleMethod.AUTO) {
      throw new IllegalArgumentException("stored angles need the method that made them, not auto");
    }
    if (firstHalf.length != (target.degree() + 1) / 2) {
      throw new IllegalArgumentException(
          "the degree "
              + target.degree()
              + " has "
              + (target.degree() + 1) / 2
              + " angles in its first half, not "
              + firstHalf.length);
    }
    if (!Arrays.stream(firstHalf).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("the angles must be finite");
    }
    return new Angles(target, method, AngleSource.stored(firstHalf.clone()));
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

  /** Returns P at each s in [−1, 1], by multiplying out these angles on all cores. */
  public double[] polynomialAt(double... s) {
    return Evaluation.symmetric(source, size() / 2, s);
  }

  /**
   * Returns the error, measured by evaluating these angles at about 200 points or more, both ends
   * included. Above {@link Accuracy#MAX_MEASURED_DEGREE} it is predicted.
   */
  public Accuracy accuracy() {
    return degree() <= Accuracy.MAX_MEASURED_DEGREE
        ? ErrorMeasurement.measure(this)
        : new Accuracy(source.predictedError(target), OptionalDouble.empty(), false);
  }

  /** Returns the angles that remain when these are written as doubles in a convention. */
  public Angles roundedTo(Convention convention) {
    if (convention == Convention.THETA) {
      return this;
    }
    return new Angles(
        target,
        method,
        new AngleSource() {
          @Override
          public void read(long from, double[] into, int offset, int count) {
            source.read(from, into, offset, count);
            for (int i = 0; i < count; i++) {
              double written = convention.fromTheta(into[offset + i], from + i, degree());
              into[offset + i] = convention.toTheta(written, from + i, degree());
            }
          }

          @Override
          public double predictedError(Target target) {
            return source.predictedError(target) + convention.roundingError(target);
          }
        });
  }
}
