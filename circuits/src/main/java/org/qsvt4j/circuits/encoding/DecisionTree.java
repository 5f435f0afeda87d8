package org.qsvt4j.circuits.encoding;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.internal.PartialTable;

/**
 * A function from qubit values to numbers, as a tree that asks the highest qubit first. A leaf may
 * be {@link #ANY}. Gates whose parameters add, such as rotations about one axis, realise it with
 * one gate for each {@link Term}.
 */
record DecisionTree(int qubit, DecisionTree low, DecisionTree high, double value) {
  /** The value of a case that never occurs. */
  static final double ANY = Double.NaN;

  /** Bounds the work per node; more candidates rarely save a gate. */
  private static final int MAX_CANDIDATES = 4;

  /** An amount that is added wherever the controls hold. */
  record Term(Controls controls, double amount) {}

  static DecisionTree leaf(double value) {
    return new DecisionTree(-1, null, null, value);
  }

  /** Returns the function that is {@code part.apply(k)} where an ascending register holds k. */
  static DecisionTree over(Register register, IntFunction<DecisionTree> part) {
    return over(register, part, register.size(), 0);
  }

  private static DecisionTree over(
      Register register, IntFunction<DecisionTree> part, int bits, int start) {
    return bits == 0
        ? part.apply(start)
        : branch(
            register.get(bits - 1),
            over(register, part, bits - 1, start),
            over(register, part, bits - 1, start + (1 << (bits - 1))));
  }

  static DecisionTree branch(int qubit, DecisionTree low, DecisionTree high) {
    return low.matches(high) ? low : new DecisionTree(qubit, low, high, 0);
  }

  private boolean matches(DecisionTree other) {
    return qubit == other.qubit
        && Double.compare(value, other.value) == 0
        && (isLeaf() || (low.matches(other.low) && high.matches(other.high)));
  }

  private boolean isLeaf() {
    return qubit < 0;
  }

  int leaves() {
    return isLeaf() ? 1 : low.leaves() + high.leaves();
  }

  /** Replaces each leaf, which must be an index or {@link #ANY}, by what the array holds there. */
  DecisionTree lookUp(double[] values) {
    return isLeaf()
        ? leaf(Double.isNaN(value) ? ANY : values[(int) value])
        : branch(qubit, low.lookUp(values), high.lookUp(values));
  }

  /** Returns few terms that sum to this function: the usual value first, then its exceptions. */
  List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    survey().emit(0, Controls.NONE, terms);
    return terms;
  }

  /** Stops asking a qubit wherever its two answers can be made to agree. */
  private Survey survey() {
    if (isLeaf()) {
      return new Survey(qubit, null, null, DoubleArrayList.of(Double.isNaN(value) ? 0 : value));
    }
    DecisionTree common = unify(low, high);
    if (common != null) {
      return common.survey();
    }
    Survey first = low.survey();
    Survey second = high.survey();
    DoubleArrayList best = new DoubleArrayList(2 * MAX_CANDIDATES);
    for (int k = 0; k < first.candidates.size(); k++) {
      if (second.accepts(first.candidates.getDouble(k))) {
        best.add(first.candidates.getDouble(k));
      }
    }
    if (best.isEmpty()) {
      // The side with the simpler function is likelier to hold the usual value.
      boolean lowFirst = first.qubit <= second.qubit;
      best.addAll((lowFirst ? first : second).candidates);
      best.addAll((lowFirst ? second : first).candidates);
      best.size(Math.min(best.size(), MAX_CANDIDATES));
    }
    return new Survey(qubit, first, second, best);
  }

  /** Returns a function that agrees with both, or null if there is none. */
  private static DecisionTree unify(DecisionTree a, DecisionTree b) {
    if (Double.isNaN(a.value) || Double.isNaN(b.value)) {
      return Double.isNaN(a.value) ? b : a;
    }
    int top = Math.max(a.qubit, b.qubit);
    if (top < 0) {
      return PartialTable.same(a.value, b.value) ? a : null;
    }
    DecisionTree low = unify(a.qubit == top ? a.low : a, b.qubit == top ? b.low : b);
    DecisionTree high =
        low == null ? null : unify(a.qubit == top ? a.high : a, b.qubit == top ? b.high : b);
    return high == null ? null : new DecisionTree(top, low, high, 0);
  }

  /** A node with the inherited values that leave it the fewest corrections to make. */
  private record Survey(int qubit, Survey low, Survey high, DoubleArrayList candidates) {
    boolean accepts(double value) {
      for (int k = 0; k < candidates.size(); k++) {
        if (PartialTable.same(value, candidates.getDouble(k))) {
          return true;
        }
      }
      return false;
    }

    void emit(double inherited, Controls controls, List<Term> terms) {
      double value = accepts(inherited) ? inherited : candidates.getDouble(0);
      if (value != inherited) {
        terms.add(new Term(controls, value - inherited));
      }
      if (low != null) {
        low.emit(value, controls.and(new Controls(0, 1L << qubit)), terms);
        high.emit(value, controls.and(new Controls(1L << qubit, 0)), terms);
      }
    }
  }
}
