package org.qsvt4j.circuits;

import java.util.Arrays;
import java.util.Random;
import org.qsvt4j.circuits.operators.Box;
import org.qsvt4j.circuits.operators.Stencil;
import org.qsvt4j.linalg.Complex;

/** Stencils for property tests. */
public final class RandomStencils {
  private RandomStencils() {}

  /** Returns a Laplacian whose faces are held at zero, to which more may be added. */
  public static Stencil.Builder laplacian(int... gridQubits) {
    int axes = gridQubits.length;
    Stencil.Builder stencil = Stencil.builder(gridQubits).add(2.0 * axes, new long[axes]);
    for (int k = 0; k < 2 * axes; k++) {
      long[] offset = new long[axes];
      offset[k / 2] = k % 2 == 0 ? 1 : -1;
      stencil.add(-1, offset);
    }
    return stencil;
  }

  public static Stencil any(Random random, int... gridQubits) {
    Stencil.Builder stencil =
        random.nextBoolean()
            ? laplacian(gridQubits)
            : Stencil.builder(gridQubits).add(value(random), new long[gridQubits.length]);
    for (int axis = 0; axis < gridQubits.length; axis++) {
      if (random.nextInt(3) == 0) {
        stencil.periodic(axis);
      }
    }
    for (int terms = random.nextInt(4); terms > 0; terms--) {
      long[] offset =
          Arrays.stream(gridQubits)
              .mapToLong(qubits -> random.nextBoolean() ? 0 : random.nextInt(-2, 3))
              .toArray();
      if (random.nextBoolean()) {
        stencil.add(value(random), offset);
      } else {
        stencil.add(value(random), box(random, gridQubits), offset);
      }
    }
    return stencil.build();
  }

  public static Complex value(Random random) {
    return new Complex(random.nextGaussian(), random.nextBoolean() ? 0 : random.nextGaussian());
  }

  public static Box box(Random random, int... gridQubits) {
    long[] from = Arrays.stream(gridQubits).mapToLong(q -> random.nextLong(1L << q)).toArray();
    long[] to = new long[from.length];
    Arrays.setAll(to, axis -> 1 + random.nextLong(from[axis], 1L << gridQubits[axis]));
    return Box.of(from, to);
  }
}
