package org.qsvt4j.circuits.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.Consumer;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Multiplexor;

/**
 * Writes a multiplexor as rotations that are controlled on the selector's leading bits. Rotations
 * about one axis add, so a range gets its commonest angle and its exceptions get corrections. The
 * choice is that of routing-table compression (Draves, King, Venkatachary and Zill, 1999).
 */
final class RangeRotations {
  /** Bounds the work per range; more candidates rarely save a gate. */
  private static final int MAX_CANDIDATES = 4;

  private final Multiplexor multiplexor;
  private final Consumer<Leaf> out;

  private RangeRotations(Multiplexor multiplexor, Consumer<Leaf> out) {
    this.multiplexor = multiplexor;
    this.out = out;
  }

  static void expand(Multiplexor multiplexor, Consumer<Leaf> out) {
    RangeRotations expansion = new RangeRotations(multiplexor, out);
    int bits = multiplexor.selector().size();
    expansion.emit(expansion.survey(0, bits), bits, 0, multiplexor.controls());
  }

  private Range survey(long start, int bits) {
    AngleTable table = multiplexor.angles();
    int step = table.stepAt(start);
    if (step + 1 == table.steps() || table.start(step + 1) >= start + (1L << bits)) {
      return new Range(new double[] {table.angle(step)}, null, null);
    }
    Range low = survey(start, bits - 1);
    Range high = survey(start + (1L << (bits - 1)), bits - 1);
    DoubleArrayList best = new DoubleArrayList(MAX_CANDIDATES);
    for (double angle : low.candidates) {
      if (high.accepts(angle)) {
        best.add(angle);
      }
    }
    if (best.isEmpty()) {
      best.addElements(0, low.candidates);
      best.addElements(0, high.candidates);
      best.size(Math.min(best.size(), MAX_CANDIDATES));
    }
    return new Range(best.toDoubleArray(), low, high);
  }

  private void emit(Range range, int bits, double inherited, Controls controls) {
    double angle = range.accepts(inherited) ? inherited : range.candidates[0];
    if (angle != inherited) {
      out.accept(new Gate(multiplexor.kind(), angle - inherited, multiplexor.target(), controls));
    }
    if (range.low != null) {
      long bit = 1L << multiplexor.selector().get(bits - 1);
      emit(range.low, bits - 1, angle, controls.and(new Controls(0, bit)));
      emit(range.high, bits - 1, angle, controls.and(new Controls(bit, 0)));
    }
  }

  /** An aligned range of keys, with the angles that serve it best and its halves if they differ. */
  private static final class Range {
    final double[] candidates;
    final Range low;
    final Range high;

    Range(double[] candidates, Range low, Range high) {
      this.candidates = candidates;
      this.low = low;
      this.high = high;
    }

    boolean accepts(double angle) {
      for (double candidate : candidates) {
        if (candidate == angle) {
          return true;
        }
      }
      return false;
    }
  }
}
