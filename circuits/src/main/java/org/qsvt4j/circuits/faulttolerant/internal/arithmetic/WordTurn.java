package org.qsvt4j.circuits.faulttolerant.internal.arithmetic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.faulttolerant.CostPart;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Action;
import org.qsvt4j.circuits.faulttolerant.internal.gates.SettledStep;
import org.qsvt4j.circuits.faulttolerant.internal.gates.WireLayout;

/** Loads a word that stands for an angle, turns by it, and erases it. */
public record WordTurn(TurnAxis axis, int target, AngleCode code, Source source)
    implements SettledStep {
  /** Where the word comes from. */
  interface Source {
    /** Appends the actions that load the word, then those that use it, and then the erasure. */
    void around(List<Action> actions, Function<Supplier<int[]>, List<Action>> use);
  }

  /** Returns the turn by a table, if a lookup fits. */
  public static Optional<SettledStep> ofTable(
      Multiplexor table, AngleCode code, WireLayout layout) {
    WordTable words = WordTable.of(table, code::word);
    int controls = table.controls().count();
    return TableLookup.cheapest(
            words,
            table.selector(),
            controls > 0,
            code.bitsFor(words.usedBits()),
            layout.scratch() - Math.max(0, controls - 1),
            code.scratch())
        .map(
            lookup ->
                new WordTurn(
                    TurnAxis.of(table.kind()),
                    table.target(),
                    code,
                    from(lookup, table.controls())));
  }

  private static Source from(TableLookup lookup, Controls when) {
    return (actions, use) -> {
      int[][][] block = new int[1][][];
      actions.add(
          new Action(
              CostPart.LOOKUPS,
              when,
              0,
              (wiring, signal) -> block[0] = lookup.load(wiring, signal)));
      actions.addAll(use.apply(() -> block[0][0]));
      actions.add(
          new Action(
              CostPart.LOOKUPS,
              when,
              0,
              (wiring, signal) -> lookup.erase(wiring, signal, block[0])));
    };
  }

  /** Returns the source of the XOR of some words, each where its condition holds. */
  static Source fromConditions(List<Controls> conditions, long[] words, long bits) {
    return (actions, use) -> {
      int[][] word = new int[1][];
      List<Action> flips = new ArrayList<>();
      for (int k = 0; k < words.length; k++) {
        long part = words[k];
        if (part != 0) {
          flips.add(
              new Action(
                  CostPart.CONTROLS,
                  conditions.get(k),
                  0,
                  (wiring, signal) -> wiring.flip(signal, part, word[0])));
        }
      }
      actions.add(Action.always(CostPart.CONTROLS, 0, wiring -> word[0] = wiring.take(bits)));
      actions.addAll(flips);
      actions.addAll(use.apply(() -> word[0]));
      Collections.reverse(flips);
      actions.addAll(flips);
      actions.add(Action.always(CostPart.CONTROLS, 0, wiring -> wiring.release(word[0])));
    };
  }

  @Override
  public void addTo(List<Action> actions, boolean adjoint) {
    source.around(actions, word -> turn(word, adjoint));
  }

  @Override
  public void addAround(List<Action> actions, boolean adjoint, List<Action> middle) {
    source.around(
        actions,
        word ->
            Stream.of(turn(word, adjoint), middle, turn(word, !adjoint))
                .flatMap(List::stream)
                .toList());
  }

  private List<Action> turn(Supplier<int[]> word, boolean adjoint) {
    List<Action> actions = new ArrayList<>();
    axis.conjugate(actions, target, List.of(code.turn(word, adjoint)));
    return actions;
  }

  @Override
  public boolean rounds() {
    return code.rounds();
  }
}
