package org.qsvt4j.estimation.internal.curves;

import java.util.List;

/**
 * The formula of angles that lie on one smooth curve. For k = 0 … count − 1, the angle number first
 * + k·stride is Σ cⱼTⱼ(start + k·step), times (−1)ᵏ if the signs alternate.
 *
 * @param coefficients c₀, c₁, …
 */
public record AngleCurve(
    long first,
    int stride,
    long count,
    double start,
    double step,
    boolean alternates,
    List<Double> coefficients) {
  public AngleCurve {
    coefficients = List.copyOf(coefficients);
  }
}
