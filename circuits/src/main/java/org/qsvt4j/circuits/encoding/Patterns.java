package org.qsvt4j.circuits.encoding;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * The few distinct states of one side of an oracle, and which basis state has which. The methods
 * throw {@link BitFunction.TooIntricate} if there are too many to gain from.
 *
 * @param spread has one row for each pattern
 * @param patternOf the pattern of each basis state
 */
record Patterns(Spread spread, BitFunction<Integer> patternOf) {
  /** A stored matrix with more patterns than this is better served by tables. */
  private static final int MAX_STORED = 256;

  Patterns {
    // A set of slots is a long.
    if (spread.slots() >= Long.SIZE) {
      throw new BitFunction.TooIntricate();
    }
  }

  /** Finds the patterns of a side that has a row for each basis state. */
  static Patterns of(Spread side) {
    if (side.slots() >= Long.SIZE) {
      throw new BitFunction.TooIntricate();
    }
    SparseMatrix entries = side.entries();
    Map<DoubleArrayList, Integer> known = new HashMap<>();
    SparseMatrix.Builder distinct = SparseMatrix.builder(MAX_STORED, side.slots());
    int[] patternOf = new int[side.size()];
    DoubleArrayList state = new DoubleArrayList();
    for (int index = 0; index < patternOf.length; index++) {
      state.clear();
      for (int k = entries.rowStart(index); k < entries.rowStart(index + 1); k++) {
        state.add(entries.columnAt(k));
        state.add(entries.valueAt(k).re());
        state.add(entries.valueAt(k).im());
      }
      if (!known.containsKey(state)) {
        if (known.size() == MAX_STORED) {
          throw new BitFunction.TooIntricate();
        }
        for (int k = entries.rowStart(index); k < entries.rowStart(index + 1); k++) {
          distinct.add(known.size(), entries.columnAt(k), entries.valueAt(k));
        }
        known.put(state.clone(), known.size());
      }
      patternOf[index] = known.get(state);
    }
    SparseMatrix.Builder trimmed = SparseMatrix.builder(known.size(), side.slots());
    distinct.build().forEach(trimmed::add);
    return new Patterns(
        new Spread(trimmed.build(), side.norm()),
        BitFunction.tabulate(Spread.qubitsFor(side.size()), index -> patternOf[index]));
  }

  /** Finds the patterns of a side, given the entry of each slot at each basis state. */
  static Patterns of(List<BitFunction<Complex>> slots) {
    BitFunction<Integer> patternOf = BitFunction.constant(0);
    for (BitFunction<Complex> slot : slots) {
      patternOf = refined(patternOf, slot);
    }
    Map<Integer, Long> models = patternOf.firstStates();
    SparseMatrix.Builder entries = SparseMatrix.builder(models.size(), slots.size());
    for (int k = 0; k < slots.size(); k++) {
      int slot = k;
      models.forEach((pattern, index) -> entries.add(pattern, slot, slots.get(slot).at(index)));
    }
    SparseMatrix distinct = entries.build();
    return new Patterns(new Spread(distinct, distinct.normInfinity()), patternOf);
  }

  /** Numbers, from 0, the classes of basis states on which both functions are constant. */
  static BitFunction<Integer> refined(BitFunction<Integer> classes, BitFunction<?> further) {
    Map<List<Object>, Integer> numbers = new HashMap<>();
    return classes.with(
        further,
        (number, value) -> numbers.computeIfAbsent(List.of(number, value), key -> numbers.size()));
  }

  int count() {
    return spread.size();
  }

  /** Returns a mask of the slots that a pattern fills. */
  private long filled(int pattern) {
    SparseMatrix entries = spread.entries();
    long slots = 0;
    for (int k = entries.rowStart(pattern); k < entries.rowStart(pattern + 1); k++) {
      slots |= 1L << entries.columnAt(k);
    }
    return slots;
  }

  BitFunction<Boolean> fills(int slot) {
    return patternOf.map(pattern -> (filled(pattern) >> slot & 1) != 0);
  }

  boolean hasLeftOver() {
    return patternOf.firstStates().keySet().stream().anyMatch(p -> spread.leftOver(p) > 0);
  }

  Patterns withMargin() {
    return new Patterns(spread.withMargin(), patternOf);
  }

  /**
   * Gives a basis state the pattern of a neighbour that has the same entries and more. An entry is
   * a product of two amplitudes, so a missing one needs a zero on one side only, and this saves the
   * other side an exception.
   *
   * @param live at each basis state, the slots whose amplitude the rest of the oracle keeps
   */
  Patterns widened(Register system, BitFunction<Long> live) {
    Map<Integer, Long> uses = patternOf.counts(system.size());
    BitFunction<Integer> widened = patternOf;
    for (int bit = 0; bit < system.size(); bit++) {
      if ((widened.support() >>> bit & 1) != 0) {
        widened =
            widened
                .with(widened.shifted(Register.of(bit), 1), (own, other) -> offer(own, other, uses))
                .with(
                    live,
                    (offer, kept) -> (offer.added() & kept) == 0 ? offer.wider() : offer.own());
      }
    }
    return new Patterns(spread, widened);
  }

  private record Offer(int own, int wider, long added) {
    // Written out, because linking a record's own equals and hashCode slows every start.
    @Override
    public boolean equals(Object other) {
      return other instanceof Offer that
          && own == that.own
          && wider == that.wider
          && added == that.added;
    }

    @Override
    public int hashCode() {
      return 31 * (31 * own + wider) + Long.hashCode(added);
    }
  }

  private Offer offer(int own, int other, Map<Integer, Long> uses) {
    // Copying a rarer pattern would spread an exception.
    boolean commoner = uses.get(other) >= uses.get(own) || filled(own) == 0;
    return commoner && agrees(own, other)
        ? new Offer(own, other, filled(other) & ~filled(own))
        : new Offer(own, own, 0);
  }

  private boolean agrees(int pattern, int wider) {
    SparseMatrix entries = spread.entries();
    return IntStream.range(entries.rowStart(pattern), entries.rowStart(pattern + 1))
        .allMatch(k -> entries.valueAt(k).equals(entries.get(wider, entries.columnAt(k))));
  }
}
