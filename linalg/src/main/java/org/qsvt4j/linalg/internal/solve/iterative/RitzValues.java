package org.qsvt4j.linalg.internal.solve.iterative;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.DoublePredicate;

/**
 * The tridiagonal matrix T that conjugate gradients build for a positive operator M, and what it
 * says of M's least eigenvalue. T is held as its pivots q and the products e = q·l², which keeps
 * its small eigenvalues accurate (Fernando and Parlett, 1994).
 *
 * <p>The least eigenvalue of T lies above M's. For a bound from below, let p₀, p₁, … be the Lanczos
 * polynomials. An eigenvalue λ can hold at most the share 1/Σp(λ)² of the start vector, and below
 * T's spectrum that sum only grows as λ falls. A random start vector is unlikely to hold very
 * little of any eigenvector, so a large sum rules out all below λ (van Dorsselaer, Hochstenbach and
 * van der Vorst, 2001).
 */
final class RitzValues {
  private final DoubleArrayList pivots = new DoubleArrayList();
  private final DoubleArrayList products = new DoubleArrayList();

  /** Adds a step of length 1/pivot, which multiplied the square of the residual by the ratio. */
  void add(double pivot, double ratio) {
    pivots.add(pivot);
    products.add(pivot * ratio);
  }

  int steps() {
    return pivots.size();
  }

  /** Returns the least eigenvalue of T. */
  double least() {
    return highestWhere(pivots.getDouble(0), this::liesBelow);
  }

  boolean liesBelow(double x) {
    return evidence(x) >= 0;
  }

  /** Returns the highest λ, up to the given one, that has this much evidence. */
  double ruledOutBelow(double limit, double needed) {
    return highestWhere(limit, x -> evidence(x) >= needed);
  }

  /** Returns ln Σp(x)², up to about 500, or −1 if x is not below T's spectrum. */
  double evidence(double x) {
    double shift = -x;
    double square = 1;
    double sum = 1;
    for (int k = 0; k < pivots.size(); k++) {
      double shifted = pivots.getDouble(k) + shift;
      if (!(shifted > 0)) {
        return -1;
      }
      if (sum < 1e200) {
        square *= shifted / pivots.getDouble(k) * (shifted / products.getDouble(k));
        sum += square;
      }
      shift = products.getDouble(k) * (shift / shifted) - x;
    }
    return Math.log(sum);
  }

  /** Bisects the logarithm, between 1e-40 of the limit and the limit. */
  private static double highestWhere(double limit, DoublePredicate holds) {
    double low = 1e-40 * limit;
    double high = limit;
    for (int halving = 0; halving < 50; halving++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (holds.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
