package org.qsvt4j.circuits.encoding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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
  /** Beyond this many ranges, tables do better. */
  private static final int MAX_RANGES = 4096;

  private static final int MAX_TRIALS = 200;

  /** Bounds the search, in tree leaves visited. */
  private static final int MAX_WORK = 250_000;

  /** The gates of a circuit that gets the whole search. */
  private static final int SHORT = 80;

  private final Diagonals diagonals;
  private final int open;
  private final PatternLoader columns;
  private final PatternLoader rows;
  private final double alpha;
  private final Register slot;
  private final Register overflow;

  /** The place of each side's left-over weight among the slots, or −1. */
  private final int columnRest;

  private final int rowRest;

  private PatternEncoder(
      Diagonals diagonals, Patterns byColumn, Patterns byRow, int open, boolean columnsFirst) {
    this.diagonals = diagonals;
    this.open = open;
    Patterns first = (columnsFirst ? byColumn : byRow).widened((index, k) -> true);
    Patterns second =
        (columnsFirst ? byRow : byColumn)
            .widened(
                (index, k) -> {
                  int other = diagonals.across(index, k, columnsFirst ? -1 : 1, open);
                  return other < 0 || !first.fills(other, k);
                });
    Patterns from = columnsFirst ? first : second;
    Patterns to = columnsFirst ? second : first;
    boolean marginInRows = to.hasLeftOver();
    from = marginInRows ? from : from.withMargin();
    to = marginInRows ? to.withMargin() : to;
    int states = diagonals.slots();
    columnRest = from.hasLeftOver() ? states++ : -1;
    rowRest = marginInRows ? states++ : -1;
    int n = diagonals.system.size();
    slot = Register.range(n, n + Spread.qubitsFor(states));
    overflow = open == 0 ? Register.of() : Register.of(n + slot.size());
    columns = new PatternLoader(from, diagonals.system);
    rows = new PatternLoader(to, diagonals.system);
    alpha = from.spread().alphaWith(to.spread());
  }

  /** Returns the oracle, if the entries follow few enough patterns. */
  static Optional<BlockEncoding> encode(Diagonals diagonals, Spread columns, Spread rows) {
    Optional<Patterns> byColumn = Patterns.of(columns);
    Optional<Patterns> byRow = byColumn.flatMap(found -> Patterns.of(rows));
    if (byRow.isEmpty()) {
      return Optional.empty();
    }
    List<PatternEncoder> designs = new ArrayList<>();
    for (int open : IntStream.of(0, diagonals.openFields()).distinct().toArray()) {
      for (boolean columnsFirst : List.of(true, false)) {
        designs.add(
            new PatternEncoder(diagonals, byColumn.orElseThrow(), byRow.get(), open, columnsFirst));
      }
    }
    return designs.stream()
        .filter(design -> design.ranges() <= MAX_RANGES)
        .min(Comparator.comparingDouble(design -> design.cost(design.plainCodes())))
        .map(design -> design.build(design.search()));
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
    SplittableRandom random = new SplittableRandom(0);
    for (int trial = 0; trial < trials; trial++) {
      int a = random.nextInt(length);
      int b = (a + random.nextInt(1, length)) % length;
      int[] codes = best.clone();
      codes[a] = best[b];
      codes[b] = best[a];
      double cost = cost(codes);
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
    int qubits = diagonals.system.size() + slot.size() + overflow.size();
    List<Op> ops =
        new ArrayList<>(columns.load(slot, codes, columnRest < 0 ? -1 : codes[columnRest]));
    ops.addAll(Shifts.of(diagonals, slot, k -> codes[k], open, overflow));
    List<Op> spreadRow = List.copyOf(rows.load(slot, codes, rowRest < 0 ? -1 : codes[rowRest]));
    ops.add(Call.adjointOf(new Circuit("spread_row", qubits, spreadRow)));
    return new BlockEncoding(new Circuit("oracle", qubits, ops), diagonals.system.size(), alpha);
  }
}
