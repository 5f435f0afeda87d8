package org.qsvt4j.circuits.faulttolerant.internal.arithmetic;

import java.util.Optional;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.faulttolerant.CostPart;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Action;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Primitive;
import org.qsvt4j.circuits.faulttolerant.internal.gates.SettledStep;
import org.qsvt4j.circuits.faulttolerant.internal.gates.WireLayout;
import org.qsvt4j.circuits.faulttolerant.internal.gates.Wiring;

/** The steps that need no rotation: fixed gates, additions and permutations. */
public final class ClassicalSteps {
  private ClassicalSteps() {}

  /** Takes X or Y under any controls, or H under none. Each is its own inverse. */
  public static SettledStep of(Gate gate) {
    int target = gate.target();
    Action.Body body =
        switch (gate.kind()) {
          case H -> (wiring, signal) -> wiring.gate(Primitive.H, target);
          case X -> (wiring, signal) -> wiring.flip(signal, target);
          default ->
              (wiring, signal) -> {
                wiring.gate(Primitive.SDG, target);
                wiring.flip(signal, target);
                wiring.gate(Primitive.S, target);
              };
        };
    Action action = new Action(CostPart.CONTROLS, gate.controls(), gate.flipMask(), body);
    return (actions, adjoint) -> actions.add(action);
  }

  public static SettledStep of(AddConstant add) {
    return (actions, adjoint) -> {
      long constant = (adjoint ? add.adjoint() : add).constant();
      actions.add(
          new Action(
              CostPart.ARITHMETIC,
              add.controls(),
              add.flipMask(),
              (wiring, signal) ->
                  CarryAdders.addConstant(wiring, signal, add.register(), constant)));
    };
  }

  /**
   * Looks up d = x ⊕ π(x), and XORs it into x. Then d is what the inverse's table gives for the new
   * x, so it is erased as a lookup in that table.
   */
  public static Optional<SettledStep> lookedUp(Permutation permutation, WireLayout layout) {
    return oneWay(permutation, layout)
        .flatMap(
            forward ->
                oneWay(permutation.adjoint(), layout)
                    .map(
                        backward ->
                            (actions, adjoint) -> actions.add(adjoint ? backward : forward)));
  }

  private static Optional<Action> oneWay(Permutation permutation, WireLayout layout) {
    Register register = permutation.register();
    WordTable changes = WordTable.of(permutation.table(), register.size());
    WordTable inverse = WordTable.of(permutation.table().inverse(), register.size());
    long bits = changes.usedBits();
    int controls = permutation.controls().count();
    int wires = layout.scratch() - Math.max(0, controls - 1);
    Optional<TableLookup> eraser = TableLookup.eraser(inverse, register, controls > 0, wires);
    return TableLookup.cheapest(
            changes, register, controls > 0, bits, wires - Long.bitCount(bits), 0)
        .filter(lookup -> eraser.isPresent())
        .map(
            lookup ->
                new Action(
                    CostPart.LOOKUPS,
                    permutation.controls(),
                    register.mask(),
                    (wiring, signal) ->
                        move(wiring, signal, register, bits, lookup, eraser.get())));
  }

  private static void move(
      Wiring wiring,
      int signal,
      Register register,
      long bits,
      TableLookup lookup,
      TableLookup eraser) {
    int[][] block = lookup.load(wiring, signal);
    int[] change = block[0];
    if (block.length > 1) {
      // The rest of the block depends on the old x, so it must go before x does.
      change = wiring.take(bits);
      copy(wiring, block[0], change);
      lookup.erase(wiring, signal, block);
    }
    copy(wiring, change, IntStream.range(0, register.size()).map(register::get).toArray());
    eraser.erase(wiring, signal, new int[][] {change});
  }

  private static void copy(Wiring wiring, int[] from, int[] to) {
    for (int bit = 0; bit < from.length; bit++) {
      if (from[bit] >= 0) {
        wiring.flip(from[bit], to[bit]);
      }
    }
  }
}
