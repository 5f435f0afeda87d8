package org.qsvt4j.circuits.faulttolerant.internal;

import java.util.function.Function;
import org.qsvt4j.circuits.faulttolerant.internal.gates.SettledStep;

/** An element of a designed circuit: a step, or a sub-circuit with routines of its own. */
sealed interface Piece {
  /** Returns how many rounded turns count towards the error of this piece. */
  double roundings();

  /** A step, which shares its ANDs with its neighbours. */
  record Simple(SettledStep step, long flips) implements Piece {
    @Override
    public double roundings() {
      return step.rounds() ? 1 : 0;
    }
  }

  /** A sub-circuit, whose segment in each direction is made once. */
  final class Nested implements Piece {
    private final Function<Boolean, Segment> maker;
    private final double roundings;
    private final Segment[] made = new Segment[2];

    Nested(Function<Boolean, Segment> maker, double roundings) {
      this.maker = maker;
      this.roundings = roundings;
    }

    Segment segment(boolean adjoint) {
      int index = adjoint ? 1 : 0;
      if (made[index] == null) {
        made[index] = maker.apply(adjoint);
      }
      return made[index];
    }

    @Override
    public double roundings() {
      return roundings;
    }
  }
}
