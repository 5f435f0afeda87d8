package org.qsvt4j.examples;

import org.qsvt4j.circuits.operators.Box;
import org.qsvt4j.circuits.operators.RightHandSide;
import org.qsvt4j.circuits.operators.Stencil;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.solver.Problem;

/**
 * Stationary electromagnetic waves on the unit square, with the field E normal to it:
 *
 * <pre>−∇²E − ω²εE = f inside, and ∂E/∂n + iωE = 0 on the edges.</pre>
 *
 * <p>The time factor is e^(+iωt), as in {@link EmWave}, so the edges absorb a wave that meets them
 * head-on (Engquist and Majda, 1977). ε is 1, except in a block at the centre. The source f is 1 on
 * [1/8, 1/4] × [3/8, 5/8], to the left of the block.
 *
 * <p>The unknowns lie at the centres of square cells of side h, and each equation is multiplied by
 * h². Half a cell outside an edge, the boundary condition gives E as (1 − iωh/2)/(1 + iωh/2) times
 * its value half a cell inside. The scheme is of second order.
 */
final class Helmholtz implements ExampleDefinition {
  /** The source's sides lie at eighths. */
  private static final int LEAST_NX = 3;

  private final int nx;
  private final double omega;
  private final double permittivity;
  private final double width;
  private final double height;

  Helmholtz(ExampleParameters parameters) {
    nx = parameters.integerFrom(LEAST_NX, "nx", 5);
    omega = parameters.numberAbove(0, "omega", 12);
    permittivity = parameters.number("eps", 4);
    width = parameters.fraction("width", 0.25);
    height = parameters.fraction("height", 0.5);
    parameters.requireQubits(2L * nx, 3);
  }

  @Override
  public Stencil operator() {
    long n = 1L << nx;
    double h = Math.scalb(1.0, -nx);
    double phase = omega * h;
    Complex outside = new Complex(1, -phase / 2).dividedBy(new Complex(1, phase / 2));
    Stencil.Builder a = Stencil.builder(nx, nx).add(4 - phase * phase, 0, 0);
    a.add(-1, 1, 0).add(-1, -1, 0).add(-1, 0, 1).add(-1, 0, -1);
    for (long edge : new long[] {0, n - 1}) {
      a.add(outside.times(-1), box(edge, edge + 1, 0, n), 0, 0);
      a.add(outside.times(-1), box(0, n, edge, edge + 1), 0, 0);
    }
    long across = Math.round(width / (2 * h));
    long up = Math.round(height / (2 * h));
    if (across > 0 && up > 0) {
      Box block = box(n / 2 - across, n / 2 + across, n / 2 - up, n / 2 + up);
      a.add(new Complex(-phase * phase * (permittivity - 1), 0), block, 0, 0);
    }
    return a.source(new Complex(h * h, 0), box(n / 8, n / 4, n / 8 * 3, n / 8 * 5)).build();
  }

  private static Box box(long left, long right, long bottom, long top) {
    return Box.of(new long[] {left, bottom}, new long[] {right, top});
  }

  /** The stencil's own oracle marks the boxes in flags, which no stored encoding does. */
  @Override
  public Problem problem() {
    return Problem.of(operator(), rightHandSide());
  }

  @Override
  public RightHandSide rightHandSide() {
    return operator().source().orElseThrow();
  }
}
