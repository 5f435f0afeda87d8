package org.qsvt4j.estimation;

import java.util.List;

/**
 * The formula of angles that lie on one smooth curve. For k = 0 … count − 1, the angle number first
 * + k is (−1)^(count − k) · Σ cⱼTⱼ(t), at t = (2k + 1)/count − 1.
 *
 * <p>At an odd degree that is the whole first half. At an even one, the angles at the end and in
 * the middle are numbers of their own.
 *
 * @param first the index of the first angle on the curve: 0 at an odd degree, and 1 at an even one
 * @param count the number of angles on the curve
 * @param coefficients c₀, c₁, …
 */
public record AngleCurve(long first, long count, List<Double> coefficients) {
  public AngleCurve {
    coefficients = List.copyOf(coefficients);
  }
}
