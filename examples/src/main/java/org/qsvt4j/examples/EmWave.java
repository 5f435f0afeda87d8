package org.qsvt4j.examples;

import java.util.Objects;
import java.util.function.IntFunction;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.solver.Problem;

/**
 * Stationary electromagnetic waves in a one-dimensional dielectric with outgoing boundaries, from
 * Novikau and Joseph, arXiv:2408.15453. The unknowns are E₀ … E_(N−1), and then B₀ … B_(N−1).
 */
public final class EmWave {
  private final int points;
  private final double omega;
  private final IntFunction<Complex> permittivity;

  private EmWave(int nx, double omega, IntFunction<Complex> permittivity) {
    if (nx < 1 || nx > 24) {
      throw new IllegalArgumentException("nx must lie between 1 and 24, not " + nx);
    }
    if (!(omega > 0 && Double.isFinite(omega))) {
      throw new IllegalArgumentException("omega must be positive, not " + omega);
    }
    this.points = 1 << nx;
    this.omega = omega;
    this.permittivity = permittivity;
  }

  /** Returns the paper's case on 2^nx points: ω = 28.8, and a permittivity of 1 and then 4. */
  public static EmWave of(int nx) {
    return twoLayers(nx, 28.8, 1, 4);
  }

  /** Returns a medium whose permittivity is eps0 in the left half and eps1 in the right. */
  public static EmWave twoLayers(int nx, double omega, double eps0, double eps1) {
    return new EmWave(nx, omega, j -> new Complex(j < 1 << (nx - 1) ? eps0 : eps1, 0));
  }

  /** Returns the number of grid points, N. */
  public int points() {
    return points;
  }

  /** Returns half the grid step, in units of 1/ω. */
  public double halfStep() {
    return omega / (2.0 * (points - 1));
  }

  public Complex permittivity(int point) {
    return permittivity.apply(Objects.checkIndex(point, points));
  }

  public Problem problem() {
    int n = points;
    double h = halfStep();
    int last = 2 * n - 1;
    SparseMatrix.Builder m = SparseMatrix.builder(2 * n, 2 * n);
    m.add(0, 0, 1 / h, 1).add(0, 1, -1 / h, 1);
    m.add(last, last, 1 / h, 1).add(last, last - 1, -1 / h, 1);
    for (int j = 1; j < n; j++) {
      m.add(j, j, Complex.I.times(permittivity(j)))
          .add(j, n + j, 0.5 / h, 0)
          .add(j, n + j - 1, -0.5 / h, 0);
    }
    for (int j = 0; j < n - 1; j++) {
      m.add(n + j, n + j, 0, 1).add(n + j, j + 1, 0.5 / h, 0).add(n + j, j, -0.5 / h, 0);
    }
    return Problem.of(
        m.build(), ComplexVector.generate(2 * n, i -> i == last ? Complex.ONE : Complex.ZERO));
  }
}
