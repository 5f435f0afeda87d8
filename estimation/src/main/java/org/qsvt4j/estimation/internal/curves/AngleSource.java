package org.qsvt4j.estimation.internal.curves;

import java.util.List;
import org.qsvt4j.estimation.Convention;
import org.qsvt4j.estimation.Target;

/** The angles θ of a symmetric sequence up to its middle, stored or computed on demand. */
public interface AngleSource {
  /** Writes θ at the indices from, from + 1, … none of which lies past the middle. */
  void read(long from, double[] into, int offset, int count);

  /** Returns the relative error to expect of these angles, without evaluating them. */
  default double predictedError(Target target) {
    return target.predictedError() + roundingError((double) target.degree());
  }

  default List<AngleCurve> curves() {
    return List.of();
  }

  /** Returns the angles that remain when these are written as doubles in a convention. */
  default AngleSource roundedTo(Convention convention, long degree) {
    if (convention == Convention.THETA) {
      return this;
    }
    AngleSource exact = this;
    return new AngleSource() {
      @Override
      public void read(long from, double[] into, int offset, int count) {
        exact.read(from, into, offset, count);
        for (int i = 0; i < count; i++) {
          double written = convention.fromTheta(into[offset + i], from + i, degree);
          into[offset + i] = convention.toTheta(written, from + i, degree);
        }
      }

      @Override
      public double predictedError(Target target) {
        return exact.predictedError(target) + ConventionRounding.relative(convention, target);
      }
    };
  }

  /** Returns the relative error from holding θ in doubles, whose roundings add as a random walk. */
  static double roundingError(double degree) {
    return 1e-16 * Math.sqrt(degree);
  }

  static AngleSource stored(double[] firstHalf) {
    return (from, into, offset, count) ->
        System.arraycopy(firstHalf, (int) from, into, offset, count);
  }
}
