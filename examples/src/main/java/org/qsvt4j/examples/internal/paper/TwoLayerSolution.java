package org.qsvt4j.examples.internal.paper;

import org.qsvt4j.examples.EmWave;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/** The exact fields of the continuous problem that {@link EmWave#twoLayers} puts on a grid. */
final class TwoLayerSolution {
  private final double omega;
  private final double eps0;
  private final double eps1;
  private final Complex amplitude;

  private record Fields(Complex electric, Complex magnetic) {
    /** Solves E′ = −iB and B′ = −iεE over a length in units of 1/ω. */
    Fields after(double length, double permittivity) {
      double k = Math.sqrt(permittivity);
      double cos = Math.cos(k * length);
      Complex turn = new Complex(0, -Math.sin(k * length));
      return new Fields(
          electric.times(cos).plus(magnetic.times(turn).times(1 / k)),
          magnetic.times(cos).plus(electric.times(turn).times(k)));
    }
  }

  TwoLayerSolution(double omega, double eps0, double eps1) {
    this.omega = omega;
    this.eps0 = eps0;
    this.eps1 = eps1;
    // The source condition is 2(iB + B′) = 1, and B′ = −iεE.
    Fields end = unscaled(1);
    amplitude = new Complex(0, -0.5).dividedBy(end.magnetic.minus(end.electric.times(eps1)));
  }

  /** Starts from the outgoing wave, B = −E. Both fields are continuous at the interface. */
  private Fields unscaled(double x) {
    return new Fields(Complex.ONE, Complex.ONE.times(-1))
        .after(omega * Math.min(x, 0.5), eps0)
        .after(omega * Math.max(x - 0.5, 0), eps1);
  }

  /** Returns E and then B, each where the grid holds it. */
  ComplexVector on(EmWave grid) {
    int n = grid.points();
    return ComplexVector.generate(
            2 * n,
            i ->
                i < n
                    ? unscaled(grid.electricPosition(i)).electric
                    : unscaled(grid.magneticPosition(i - n)).magnetic)
        .times(amplitude);
  }
}
