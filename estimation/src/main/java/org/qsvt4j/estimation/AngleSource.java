package org.qsvt4j.estimation;

/** The first half of a symmetric sequence of angles θ, stored or computed on demand. */
interface AngleSource {
  /** Writes θ at the indices from, from + 1, … which all lie in the first half. */
  void read(long from, double[] into, int offset, int count);

  /** Returns the relative error to expect of these angles, without evaluating them. */
  default double predictedError(Target target) {
    return target.predictedError() + roundingError((double) target.degree());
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
