package org.qsvt4j.circuits.lowering.internal.leaves;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.lowering.internal.gates.Assembler;
import org.qsvt4j.circuits.lowering.internal.gates.GrayCode;
import org.qsvt4j.circuits.lowering.internal.gates.Turn;

/** Lowers one multiplexor on its own. */
final class Multiplexors {
  /** A table with this many different angles, and a step for every fourth key, has no pattern. */
  private static final int DENSE_ANGLES = 512;

  private Multiplexors() {}

  /** Tries the selector's own order of qubits, and one more, in which to tell its values apart. */
  static void lower(Multiplexor multiplexor, int[] otherOrder, Assembler out) {
    int[] ownOrder =
        Diagrams.topDown(
            multiplexor.selector().then(Register.ofMask(multiplexor.controls().mask())));
    if (isDense(multiplexor, ownOrder.length)) {
      Turn.of(multiplexor).apply(IntArrays.reverse(ownOrder), angles(multiplexor), out);
      return;
    }
    RotationPlan own = plan(multiplexor, ownOrder);
    RotationPlan other = plan(multiplexor, otherOrder);
    (own.cnots() < other.cnots() ? own : other).reordered().emit(out);
  }

  private static boolean isDense(Multiplexor multiplexor, int bits) {
    AngleTable table = multiplexor.angles();
    return multiplexor.controls().count() == 0
        && bits <= GrayCode.MAX_BITS
        && table.steps() >= (1 << bits) / 4
        && IntStream.range(0, table.steps())
                .mapToDouble(table::angle)
                .distinct()
                .limit(DENSE_ANGLES)
                .count()
            == DENSE_ANGLES;
  }

  private static double[] angles(Multiplexor multiplexor) {
    AngleTable table = multiplexor.angles();
    double[] angles = new double[1 << multiplexor.selector().size()];
    Arrays.setAll(angles, key -> table.angle(table.stepAt(key)));
    return angles;
  }

  private static RotationPlan plan(Multiplexor multiplexor, int[] order) {
    Diagrams diagrams = new Diagrams(order);
    return new RotationPlan(Turn.of(multiplexor), diagrams, diagrams.of(multiplexor));
  }
}
