package org.qsvt4j.circuits.encoding;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.SparseMatrix;

/** The few distinct states of one {@link Spread}, and which basis state has which. */
final class Patterns {
  private static final int MAX_PATTERNS = 256;

  private final Spread spread;
  private final int[] patternOf;

  /** For each pattern, a basis state that has it. */
  private final int[] model;

  /** For each pattern, a mask of the slots that it fills. */
  private final long[] filled;

  private Patterns(Spread spread, int[] patternOf, int[] model) {
    this.spread = spread;
    this.patternOf = patternOf;
    this.model = model;
    filled = new long[model.length];
    SparseMatrix entries = spread.entries();
    for (int p = 0; p < model.length; p++) {
      for (int k = entries.rowStart(model[p]); k < entries.rowStart(model[p] + 1); k++) {
        filled[p] |= 1L << entries.columnAt(k);
      }
    }
  }

  /** Returns the patterns, unless there are too many to gain from. */
  static Optional<Patterns> of(Spread spread) {
    if (spread.slots() >= Long.SIZE) {
      return Optional.empty();
    }
    SparseMatrix entries = spread.entries();
    Map<DoubleArrayList, Integer> known = new HashMap<>();
    IntArrayList model = new IntArrayList();
    int[] patternOf = new int[spread.size()];
    DoubleArrayList state = new DoubleArrayList();
    for (int index = 0; index < patternOf.length && model.size() <= MAX_PATTERNS; index++) {
      state.clear();
      for (int k = entries.rowStart(index); k < entries.rowStart(index + 1); k++) {
        state.add(entries.columnAt(k));
        state.add(entries.valueAt(k).re());
        state.add(entries.valueAt(k).im());
      }
      if (!known.containsKey(state)) {
        known.put(state.clone(), model.size());
        model.add(index);
      }
      patternOf[index] = known.get(state);
    }
    return model.size() > MAX_PATTERNS
        ? Optional.empty()
        : Optional.of(new Patterns(spread, patternOf, model.toIntArray()));
  }

  Spread spread() {
    return spread;
  }

  int count() {
    return model.length;
  }

  /** Returns a basis state whose entries are a pattern's. */
  int model(int pattern) {
    return model[pattern];
  }

  boolean fills(int index, int slot) {
    return (filled[patternOf[index]] >> slot & 1) != 0;
  }

  boolean hasLeftOver() {
    boolean[] left = new boolean[count()];
    for (int p = 0; p < left.length; p++) {
      left[p] = spread.leftOver(model[p]) > 0;
    }
    return Arrays.stream(patternOf).anyMatch(p -> left[p]);
  }

  Patterns withMargin() {
    return new Patterns(spread.withMargin(), patternOf, model);
  }

  DecisionTree tree(Register system) {
    return DecisionTree.over(system, index -> DecisionTree.leaf(patternOf[index]));
  }

  /**
   * Gives a basis state the pattern of a neighbour that has the same entries and more. An entry is
   * a product of two amplitudes, so a missing one needs a zero on one side only, and this saves the
   * other side an exception.
   */
  Patterns widened(DeadEnds deadEnds) {
    int[] uses = new int[count()];
    Arrays.stream(patternOf).forEach(p -> uses[p]++);
    boolean[][] within = new boolean[count()][count()];
    for (int p = 0; p < count(); p++) {
      for (int wider = 0; wider < count(); wider++) {
        // Copying a rarer pattern would spread an exception.
        boolean commoner = p != wider && (uses[wider] >= uses[p] || filled[p] == 0);
        within[p][wider] = commoner && (filled[p] & ~filled[wider]) == 0 && agrees(p, wider);
      }
    }
    int[] widened = patternOf.clone();
    for (int bit = 1; bit < widened.length; bit <<= 1) {
      for (int index = 0; index < widened.length; index++) {
        int own = widened[index];
        int other = widened[index ^ bit];
        if (within[own][other] && allDead(deadEnds, index, filled[other] & ~filled[own])) {
          widened[index] = other;
        }
      }
    }
    return new Patterns(spread, widened, model);
  }

  private boolean agrees(int pattern, int wider) {
    SparseMatrix entries = spread.entries();
    return IntStream.range(entries.rowStart(model[pattern]), entries.rowStart(model[pattern] + 1))
        .allMatch(k -> entries.valueAt(k).equals(entries.get(model[wider], entries.columnAt(k))));
  }

  private static boolean allDead(DeadEnds deadEnds, int index, long slots) {
    for (long rest = slots; rest != 0; rest &= rest - 1) {
      if (!deadEnds.at(index, Long.numberOfTrailingZeros(rest))) {
        return false;
      }
    }
    return true;
  }

  /** Tells the slots whose amplitude the rest of the oracle discards. */
  interface DeadEnds {
    boolean at(int index, int slot);
  }
}
