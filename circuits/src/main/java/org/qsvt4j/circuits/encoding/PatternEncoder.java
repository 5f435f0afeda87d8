package org.qsvt4j.circuits.encoding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;

/**
 * Builds the oracle that {@link Spread} describes for diagonals that are piecewise constant, in
 * O(log N) gates. It searches for the numbering of the slots that makes the gates cheapest.
 */
final class PatternEncoder {
  private static final int MAX_TRIALS = 200;

  /** Bounds the search, in tree leaves visited. */
  private static final int MAX_WORK = 250_000;

  /** The gates of a circuit that gets the whole search. */
  private static final int SHORT = 80;

  private final Slots slots;
  private final long open;
  private final int qubits;
  private final PatternLoader columns;
  private final PatternLoader rows;
  private final double alpha;
  private final Register slot;
  private final Register overflow;

  /** The place of each side's left-over weight among the slots, or −1. */
  private final int columnRest;

  private final int rowRest;

  /** The patterns of the columns and of the rows, for one choice of the open fields. */
  private record Sides(Patterns columns, Patterns rows, long open) {}

  /** Makes a side's lookup, whose flags may start at a given qubit. */
  private interface Lookups {
    PatternLookup of(BitFunction<Integer> patternOf, int firstFlag);
  }

  private PatternEncoder(Slots slots, Sides sides, Lookups lookups) {
    this.slots = slots;
    open = sides.open();
    boolean marginInRows = sides.rows().hasLeftOver();
    Patterns from = marginInRows ? sides.columns() : sides.columns().withMargin();
    Patterns to = marginInRows ? sides.rows().withMargin() : sides.rows();
    int states = slots.count();
    columnRest = from.hasLeftOver() ? states++ : -1;
    rowRest = marginInRows ? states++ : -1;
    int n = slots.system.size();
    int firstFlag = n + Spread.qubitsFor(states) + (open == 0 ? 0 : 1);
    if (firstFlag >= Circuit.MAX_QUBITS) {
      throw new BitFunction.TooIntricate();
    }
    slot = Register.range(n, n + Spread.qubitsFor(states));
    overflow = Register.range(n + slot.size(), firstFlag);
    columns = new PatternLoader(from, lookups.of(from.patternOf(), firstFlag));
    rows = new PatternLoader(to, lookups.of(to.patternOf(), firstFlag));
    qubits = firstFlag + Math.max(columns.flags(), rows.flags());
    alpha = from.spread().alphaWith(to.spread());
  }

  /** Returns the oracle of a stored matrix, if its entries follow few enough patterns. */
  static Optional<BlockEncoding> encode(Slots slots, Spread columns, Spread rows) {
    return attempt(() -> sides(slots, Patterns.of(columns), Patterns.of(rows)))
        .flatMap(choices -> best(slots, choices, direct(slots)));
  }

  /**
   * Returns the oracle of a stencil, which may also note in flags where a point lies on each axis.
   */
  static Optional<BlockEncoding> encode(
      Slots slots, Patterns columns, Patterns rows, List<Register> axes) {
    List<Sides> choices = sides(slots, columns, rows);
    Optional<BlockEncoding> direct = best(slots, choices, direct(slots));
    double toBeat =
        direct.map(oracle -> Cost.of(oracle).perCall()).orElse(Double.POSITIVE_INFINITY);
    return best(
            slots,
            choices,
            (patternOf, firstFlag) -> PatternLookup.zoned(patternOf, axes, firstFlag))
        .filter(zoned -> Cost.of(zoned).perCall() < toBeat)
        .map(zoned -> direct.isEmpty() ? zoned : Cost.cheapest(List.of(direct.get(), zoned)))
        .or(() -> direct);
  }

  private static Lookups direct(Slots slots) {
    return (patternOf, firstFlag) -> PatternLookup.direct(patternOf, slots.system);
  }

  private static List<Sides> sides(Slots slots, Patterns columns, Patterns rows) {
    BitFunction<Long> none = BitFunction.constant(0L);
    Optional<Patterns> wideColumns = attempt(() -> columns.widened(slots.system, none));
    Optional<Patterns> wideRows = attempt(() -> rows.widened(slots.system, none));
    List<Sides> choices = new ArrayList<>();
    for (long open : LongStream.of(0, slots.openFields()).distinct().toArray()) {
      wideColumns
          .flatMap(
              wide -> attempt(() -> new Sides(wide, facing(wide, rows, slots, -1, open), open)))
          .ifPresent(choices::add);
      wideRows
          .flatMap(
              wide -> attempt(() -> new Sides(facing(wide, columns, slots, 1, open), wide, open)))
          .ifPresent(choices::add);
    }
    return choices;
  }

  /** Widens the second side, but only by slots that lead to nothing on the first. */
  private static Patterns facing(
      Patterns first, Patterns second, Slots slots, int direction, long open) {
    BitFunction<Long> live = BitFunction.constant(0L);
    for (int k = 0; k < slots.count(); k++) {
      long bit = 1L << k;
      live =
          live.with(
              slots.across(first.fills(k), k, direction, open),
              (others, reached) -> reached ? others | bit : others);
    }
    return second.widened(slots.system, live);
  }

  private static Optional<BlockEncoding> best(Slots slots, List<Sides> choices, Lookups lookups) {
    return choices.stream()
        .flatMap(sides -> attempt(() -> new PatternEncoder(slots, sides, lookups)).stream())
        .filter(design -> design.ranges() <= PatternLookup.MAX_RANGES)
        .min(Comparator.comparingDouble(design -> design.cost(design.plainCodes())))
        .map(design -> design.build(design.search()));
  }

  private static <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (BitFunction.TooIntricate e) {
      return Optional.empty();
    }
  }

  private int ranges() {
    return columns.ranges() + rows.ranges();
  }

  private int[] plainCodes() {
    return IntStream.range(0, 1 << slot.size()).toArray();
  }

  /** Swaps two codes at a time, and keeps each swap that costs no more. */
  private int[] search() {
    int[] best = plainCodes();
    double lowest = cost(best);
    int length = best.length;
    // A long circuit is slow to cost, and has too little structure for the order to matter much.
    double gates = build(best).circuit().ops().size();
    double affordable =
        Math.min((double) MAX_WORK / length / ranges(), MAX_TRIALS * Math.pow(SHORT / gates, 3));
    int trials = (int) Math.min(Math.min(MAX_TRIALS, 3 * length * length), affordable);
    Map<IntArrayList, Double> known = new HashMap<>();
    SplittableRandom random = new SplittableRandom(0);
    for (int trial = 0; trial < trials; trial++) {
      int a = random.nextInt(length);
      int b = (a + random.nextInt(1, length)) % length;
      int[] codes = best.clone();
      codes[a] = best[b];
      codes[b] = best[a];
      double cost = known.computeIfAbsent(IntArrayList.wrap(codes), key -> cost(codes));
      if (cost <= lowest) {
        lowest = cost;
        best = codes;
      }
    }
    return best;
  }

  private double cost(int[] codes) {
    return Cost.of(build(codes)).perCall();
  }

  private BlockEncoding build(int[] codes) {
    List<Op> ops =
        new ArrayList<>(columns.load(slot, codes, columnRest < 0 ? -1 : codes[columnRest]));
    ops.addAll(Shifts.of(slots, slot, k -> codes[k], open, overflow));
    List<Op> spreadRow = List.copyOf(rows.load(slot, codes, rowRest < 0 ? -1 : codes[rowRest]));
    ops.add(Call.adjointOf(new Circuit("spread_row", qubits, spreadRow)));
    return new BlockEncoding(new Circuit("oracle", qubits, ops), slots.system.size(), alpha);
  }
}
