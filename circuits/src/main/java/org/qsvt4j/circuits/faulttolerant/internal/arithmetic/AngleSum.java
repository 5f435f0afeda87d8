package org.qsvt4j.circuits.faulttolerant.internal.arithmetic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.faulttolerant.CostPart;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Action;
import org.qsvt4j.circuits.faulttolerant.internal.gates.AndPool;
import org.qsvt4j.circuits.faulttolerant.internal.gates.SettledStep;
import org.qsvt4j.circuits.faulttolerant.internal.gates.WireLayout;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Wiring;
import org.qsvt4j.circuits.internal.LeafOrder;

/**
 * Rotations of one target about one axis, or phases, each under its own condition. They commute, so
 * together they are one turn by a sum of angles.
 */
public final class AngleSum implements SettledStep {
  /** Beyond this many conditions, only the terms themselves are tried. */
  private static final int MOST_CELLS = 2048;

  private final TurnAxis axis;
  private final int target;
  private final Map<Controls, Double> terms = new LinkedHashMap<>();

  public AngleSum(TurnAxis axis, int target) {
    this.axis = axis;
    this.target = target;
  }

  public void add(Controls when, double angle) {
    terms.merge(when, angle, Double::sum);
  }

  /** Returns this sum term by term, or as a word where that is cheaper. */
  public SettledStep cheapest(WireLayout layout) {
    TermMerger.shorten(terms);
    List<SettledStep> designs = new ArrayList<>(List.of(this));
    long costly = terms.values().stream().filter(a -> !Wiring.isMultiple(a, Math.PI)).count();
    List<Controls> cells = costly < 2 ? List.of() : cells();
    if (!cells.isEmpty()) {
      double[] angles = cells.stream().mapToDouble(this::angleIn).toArray();
      ResidueCode.of(target, angles).ifPresent(code -> designs.add(asWord(code, cells, angles)));
      if (layout.bits() > 0) {
        designs.add(asWord(new GradientCode(layout, target), cells, angles));
      }
    }
    return designs.size() == 1 ? this : SettledStep.cheapest(designs, layout).orElse(this);
  }

  /**
   * Returns the conditions and all their intersections, or none if those are many. The angle at a
   * basis state is then that of the narrowest cell that it lies in.
   */
  private List<Controls> cells() {
    Set<Controls> cells = new LinkedHashSet<>(List.of(Controls.NONE));
    int most = Math.min(MOST_CELLS, 4 * terms.size() + 16);
    for (Controls when : terms.keySet()) {
      for (Controls cell : List.copyOf(cells)) {
        if (!LeafOrder.exclude(cell, when)) {
          cells.add(cell.and(when));
        }
      }
      if (cells.size() > most) {
        return List.of();
      }
    }
    return List.copyOf(cells);
  }

  private double angleIn(Controls cell) {
    return terms.entrySet().stream()
        .filter(term -> AndPool.implies(cell, term.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }

  /** Each cell XORs in what its word lacks after those of the wider cells. */
  private SettledStep asWord(AngleCode code, List<Controls> cells, double[] angles) {
    int[] widestFirst =
        IntStream.range(0, angles.length)
            .boxed()
            .sorted(Comparator.comparingInt(k -> cells.get(k).count()))
            .mapToInt(k -> k)
            .toArray();
    long[] words = new long[angles.length];
    long used = 0;
    for (int k : widestFirst) {
      long word = code.word(angles[k]);
      for (int other = 0; other < words.length; other++) {
        word ^= AndPool.implies(cells.get(k), cells.get(other)) ? words[other] : 0;
      }
      words[k] = word;
      used |= word;
    }
    return new WordTurn(
        axis, target, code, WordTurn.fromConditions(cells, words, code.bitsFor(used)));
  }

  @Override
  public void addTo(List<Action> actions, boolean adjoint) {
    List<Action> turns = new ArrayList<>();
    double common = 0;
    for (Map.Entry<Controls, Double> term : terms.entrySet()) {
      Controls when = term.getKey();
      double angle = adjoint ? -term.getValue() : term.getValue();
      if (when.count() == 0) {
        common += angle;
      } else if (target != AngleCode.NO_TARGET || !Wiring.isMultiple(angle, Math.PI)) {
        common += Turns.commonPart(target, angle);
        turns.add(
            new Action(
                CostPart.ROTATIONS,
                when,
                0,
                (wiring, signal) -> Turns.dependentPart(wiring, signal, target, angle)));
      } else if (!Wiring.isMultiple(angle, 2 * Math.PI)) {
        turns.add(Action.sign(when));
      }
    }
    if (adjoint) {
      Collections.reverse(turns);
    }
    double rest = common;
    turns.add(Action.always(CostPart.ROTATIONS, 0, wiring -> Turns.always(wiring, target, rest)));
    axis.conjugate(actions, target, turns);
  }
}
