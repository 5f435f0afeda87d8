package org.qsvt4j.estimation;

import org.qsvt4j.estimation.internal.synthesis.ChebyshevSeries;

/**
 * cos(ts) or sin(ts). Their Chebyshev coefficients are the Bessel functions ±2Jₖ(t) (Jacobi and
 * Anger), which fall below rounding by k = t + 12·∛t + 20.
 */
final class WaveFunction extends SeriesFunction {
  private final double t;
  private final boolean sine;

  WaveFunction(double t, boolean sine) {
    super((sine ? "sin:t=" : "cos:t=") + FunctionNames.number(t), 0, sine);
    if (!Double.isFinite(t)) {
      throw new IllegalArgumentException("t must be finite, not " + t);
    }
    this.t = t;
    this.sine = sine;
  }

  @Override
  public double value(double s) {
    // The product's rounding would otherwise show as an error of 1e-16·t.
    double phase = t * s;
    double rest = Math.fma(t, s, -phase);
    return sine
        ? Math.sin(phase) + rest * Math.cos(phase)
        : Math.cos(phase) - rest * Math.sin(phase);
  }

  @Override
  double[] series(double error) {
    return ChebyshevSeries.of(this::value, sine, Math.abs(t) + 12 * Math.cbrt(Math.abs(t)) + 20);
  }
}
