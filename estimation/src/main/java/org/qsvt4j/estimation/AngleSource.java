package org.qsvt4j.estimation;

/** The first half of a symmetric sequence of angles θ, stored or computed on demand. */
interface AngleSource {
  /** Writes θ at the indices from, from + 1, … which all lie in the first half. */
  void read(long from, double[] into, int offset, int count);

  static AngleSource stored(double[] firstHalf) {
    return (from, into, offset, count) ->
        System.arraycopy(firstHalf, (int) from, into, offset, count);
  }
}
