package org.qsvt4j.emulator.internal.dense;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Register;

/**
 * One call of a kernel on a tile: the branches of a gate that differ only within a register, as
 * coefficients for each lane. Lanes in which no branch acts get the identity.
 */
final class KernelCall {
  private enum Shape {
    PHASE(1, true),
    REAL_PAIRS(4, false),
    COMPLEX_PAIRS(4, true),
    REAL_LANES(2, false),
    COMPLEX_LANES(2, true);

    final int entries;
    final boolean complex;

    Shape(int entries, boolean complex) {
      this.entries = entries;
      this.complex = complex;
    }
  }

  private final Shape shape;
  private final int lanes;
  private final double[] coefficients;

  // The condition on the qubits outside the tile.
  private final long tileMask;
  private final long tileValue;

  private final int base;
  private final int free;

  /** The target's position among the tile's qubits. */
  private final int target;

  private KernelCall(Shape shape, Controls where, long targetBit, Register tile, int lanes) {
    this.shape = shape;
    this.lanes = lanes;
    tileMask = where.mask() & ~tile.mask();
    tileValue = where.ones() & tileMask;
    base = 2 * (int) tile.extract(where.ones());
    free = 2 * (int) tile.extract(~where.mask() & ~targetBit & -lanes);
    target = Long.bitCount(tile.mask() & (targetBit - 1));
    int stride = shape.complex ? 2 * lanes : lanes;
    coefficients = new double[shape.entries * stride];
    Arrays.fill(coefficients, 0, lanes, 1);
    if (shape.entries == 4) {
      Arrays.fill(coefficients, 3 * stride, 3 * stride + lanes, 1);
    }
  }

  /** Adds the calls that apply a gate. If it is not diagonal, the tile holds its target. */
  static void addAll(BranchedGate gate, Register tile, TileLayout layout, List<KernelCall> out) {
    long bit = 1L << gate.target;
    long low = layout.laneMask();
    Shape shape = shapeOf(gate, (bit & low) != 0);
    Map<Controls, KernelCall> calls = new HashMap<>();
    for (Branch branch : gate.branches) {
      // A diagonal matrix is two phases, for which the target is one more control.
      for (int side = 0; side < (shape == Shape.PHASE ? 2 : 1); side++) {
        if (shape != Shape.PHASE || !branch.keeps(side)) {
          long mask = shape == Shape.PHASE ? branch.mask | bit : branch.mask;
          long value = branch.value | side * bit;
          Controls where = new Controls(value & ~low, mask & ~value & ~low);
          KernelCall call = calls.get(where);
          if (call == null) {
            call = new KernelCall(shape, where, gate.flipMask(), tile, layout.lanes());
            calls.put(where, call);
            out.add(call);
          }
          call.fill((int) (mask & low), (int) (value & low), branch.matrix, side);
        }
      }
    }
  }

  private static Shape shapeOf(BranchedGate gate, boolean inLanes) {
    if (gate.flipMask() == 0) {
      return Shape.PHASE;
    }
    for (Branch branch : gate.branches) {
      if (!branch.isReal()) {
        return inLanes ? Shape.COMPLEX_LANES : Shape.COMPLEX_PAIRS;
      }
    }
    return inLanes ? Shape.REAL_LANES : Shape.REAL_PAIRS;
  }

  private void fill(int laneMask, int laneValue, double[] matrix, int side) {
    for (int lane = 0; lane < lanes; lane++) {
      if ((lane & laneMask) == laneValue) {
        // A lane in which the target is 1 reads the matrix backwards: m₁₁ for itself, then m₁₀.
        boolean backwards = shape.entries == 2 ? (lane >> target & 1) != 0 : side == 1;
        for (int entry = 0; entry < shape.entries; entry++) {
          int from = 2 * (backwards ? 3 - entry : entry);
          if (shape.complex) {
            coefficients[2 * entry * lanes + lane] = matrix[from];
            coefficients[(2 * entry + 1) * lanes + lane] = matrix[from + 1];
          } else {
            coefficients[entry * lanes + lane] = matrix[from];
          }
        }
      }
    }
  }

  /** Returns whether this call acts on the tile that starts at a basis state. */
  boolean actsOn(long tileStart) {
    return (tileStart & tileMask) == tileValue;
  }

  /** Returns the number of amplitudes that this call changes in a tile, within a factor of 2. */
  int work() {
    return (2 * lanes) << Integer.bitCount(free);
  }

  void run(DenseKernel kernel, double[] a, int start) {
    switch (shape) {
      case PHASE -> kernel.phase(a, start + base, free, coefficients);
      case REAL_PAIRS -> kernel.realPairs(a, start + base, free, 2 << target, coefficients);
      case COMPLEX_PAIRS -> kernel.complexPairs(a, start + base, free, 2 << target, coefficients);
      case REAL_LANES -> kernel.realLanes(a, start + base, free, target, coefficients);
      case COMPLEX_LANES -> kernel.complexLanes(a, start + base, free, target, coefficients);
    }
  }
}
