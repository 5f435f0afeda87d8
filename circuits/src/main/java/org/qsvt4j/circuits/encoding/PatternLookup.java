package org.qsvt4j.circuits.encoding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Register;

/**
 * How an oracle's gates learn the pattern of a basis state. Both ways to make one throw {@link
 * BitFunction.TooIntricate} if it would be too long.
 *
 * @param tree gives the pattern, from the qubits in {@code asked}
 * @param asked a mask of qubits of the system, and of flags
 * @param marking sets the flags from the system, and clears them when it runs again
 * @param flags the ancillas that this takes
 */
record PatternLookup(DecisionTree tree, long asked, List<Gate> marking, int flags) {
  /** Beyond this many ranges, tables or a sum of parts do better. */
  static final int MAX_RANGES = 4096;

  private static final int MAX_ASKED = 16;
  private static final int MAX_MARKING_RANGES = 1 << 16;

  /** Asks the system's own qubits. A box then costs the product of its sides' aligned ranges. */
  static PatternLookup direct(BitFunction<Integer> patternOf, Register system) {
    if (patternOf.ranges() > MAX_RANGES) {
      throw new BitFunction.TooIntricate();
    }
    return new PatternLookup(patternOf.tree(pattern -> pattern), system.mask(), List.of(), 0);
  }

  /**
   * Sorts the coordinates along each axis into zones, within which the pattern does not depend on
   * that axis, and writes the zone's number into flags. A box then costs the sum of its sides'
   * aligned ranges, which is O(log N).
   */
  static PatternLookup zoned(BitFunction<Integer> patternOf, List<Register> axes, int firstFlag) {
    List<Gate> marking = new ArrayList<>();
    List<LongUnaryOperator> coordinates = new ArrayList<>();
    long asked = 0;
    int flag = firstFlag;
    Set<BitFunction<Integer>> parts = Set.of(patternOf);
    for (int axis = axes.size() - 1; axis >= 0; axis--) {
      Set<BitFunction<Integer>> below = new LinkedHashSet<>();
      BitFunction<Integer> zoneOf = BitFunction.constant(0);
      for (BitFunction<Integer> part : parts) {
        BitFunction<BitFunction<Integer>> along = part.above(axes.get(axis).get(0));
        zoneOf = Patterns.refined(zoneOf, along);
        below.addAll(along.firstStates().keySet());
      }
      parts = below;
      // Zones are numbered as they are met, so this is in their order.
      List<Long> models = List.copyOf(zoneOf.firstStates().values());
      int bits = Spread.qubitsFor(models.size());
      long support = zoneOf.support();
      if (Long.bitCount(support) <= bits + 1) {
        asked |= support;
        coordinates.add(state -> state & support);
      } else {
        if (flag + bits >= Circuit.MAX_QUBITS || zoneOf.ranges() > MAX_MARKING_RANGES) {
          throw new BitFunction.TooIntricate();
        }
        Register number = Register.range(flag, flag + bits);
        flag += bits;
        asked |= number.mask();
        marking.addAll(marking(zoneOf, number));
        coordinates.add(
            state ->
                number.extract(state) < models.size()
                    ? models.get((int) number.extract(state))
                    : -1);
      }
      if (Long.bitCount(asked) > MAX_ASKED) {
        throw new BitFunction.TooIntricate();
      }
    }
    DecisionTree tree = tree(patternOf, Register.ofMask(asked), coordinates);
    if (tree.leaves() > MAX_RANGES) {
      throw new BitFunction.TooIntricate();
    }
    return new PatternLookup(tree, asked, marking, flag - firstFlag);
  }

  /** Each coordinate gives its part of a basis state with these answers, or −1 if none has them. */
  private static DecisionTree tree(
      BitFunction<Integer> patternOf, Register asked, List<LongUnaryOperator> coordinates) {
    return DecisionTree.over(
        asked,
        answers -> {
          long index = 0;
          for (LongUnaryOperator coordinate : coordinates) {
            index |= coordinate.applyAsLong(asked.deposit(answers));
          }
          return DecisionTree.leaf(index < 0 ? DecisionTree.ANY : patternOf.at(index));
        });
  }

  /** In the order of their ranges, neighbouring gates share controls, which lowering reuses. */
  private static List<Gate> marking(BitFunction<Integer> zoneOf, Register number) {
    List<Gate> gates = new ArrayList<>();
    for (int k = 0; k < number.size(); k++) {
      int bit = k;
      for (DecisionTree.Term term : zoneOf.tree(zone -> zone >> bit & 1).terms()) {
        gates.add(Gate.of(GateKind.X, number.get(bit)).when(term.controls()));
      }
    }
    gates.sort(
        Comparator.comparingLong((Gate gate) -> gate.controls().ones())
            .thenComparingInt(gate -> gate.controls().count()));
    return gates;
  }
}
