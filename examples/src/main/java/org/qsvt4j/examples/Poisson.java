package org.qsvt4j.examples;

import java.util.Arrays;
import org.qsvt4j.circuits.operators.Operator;
import org.qsvt4j.circuits.operators.RightHandSide;
import org.qsvt4j.circuits.operators.Stencil;

/** The (−1, 2, −1) Laplacian on a cube whose faces are held at zero, with b all ones. */
final class Poisson implements ExampleDefinition {
  private final int nx;
  private final int dimensions;

  Poisson(ExampleParameters parameters) {
    nx = parameters.integerFrom(1, "nx", 5);
    dimensions = parameters.integerFrom(1, "dims", 1);
    parameters.requireQubits((long) nx * dimensions, 2);
  }

  @Override
  public Operator operator() {
    int[] gridQubits = new int[dimensions];
    Arrays.fill(gridQubits, nx);
    Stencil.Builder laplacian =
        Stencil.builder(gridQubits).add(2.0 * dimensions, new long[dimensions]);
    for (int axis = 0; axis < dimensions; axis++) {
      for (long step : new long[] {-1, 1}) {
        long[] offset = new long[dimensions];
        offset[axis] = step;
        laplacian.add(-1, offset);
      }
    }
    return laplacian.build();
  }

  @Override
  public RightHandSide rightHandSide() {
    return RightHandSide.ones(nx * dimensions);
  }
}
