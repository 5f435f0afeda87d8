package org.qsvt4j.circuits.encoding;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.qsvt4j.circuits.Register;

/**
 * A function of a basis state, as a reduced decision diagram that asks the highest qubit first
 * (Bryant, 1986). Equal parts are one node, so a function that is constant on a few boxes has O(log
 * N) nodes, and each operation takes time in proportion to the nodes and not to N.
 */
final class BitFunction<T> {
  private static final int MAX_NODES = 1 << 17;
  private static final int MAX_VALUES = 1 << 13;

  /** −1 in a leaf. */
  private final int qubit;

  private final BitFunction<T> low;
  private final BitFunction<T> high;
  private final T value;

  /** The qubits that the function depends on. */
  private final long support;

  /** The leaves of the diagram when it is written out as a tree. */
  private final double ranges;

  /** Thrown when a function has too little structure to be worth a diagram. */
  static final class TooIntricate extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private BitFunction(int qubit, BitFunction<T> low, BitFunction<T> high, T value) {
    this.qubit = qubit;
    this.low = low;
    this.high = high;
    this.value = value;
    support = qubit < 0 ? 0 : 1L << qubit | low.support | high.support;
    ranges = qubit < 0 ? 1 : low.ranges + high.ranges;
  }

  static <T> BitFunction<T> constant(T value) {
    return new BitFunction<>(-1, null, null, value);
  }

  static <T> BitFunction<T> tabulate(int qubits, IntFunction<T> table) {
    return new Nodes<T>().tabulate(qubits, 0, table);
  }

  /** Returns whether a register of adjacent qubits holds a value with from ≤ value &lt; to. */
  static BitFunction<Boolean> between(Register field, long from, long to) {
    return between(new Nodes<>(), field, field.size(), from, to);
  }

  private static BitFunction<Boolean> between(
      Nodes<Boolean> nodes, Register field, int bits, long from, long to) {
    boolean none = from >= to || to <= 0 || from >= 1L << bits;
    if (none || (from <= 0 && to >= 1L << bits)) {
      return nodes.leaf(!none);
    }
    long half = 1L << (bits - 1);
    return nodes.branch(
        field.get(bits - 1),
        between(nodes, field, bits - 1, from, to),
        between(nodes, field, bits - 1, from - half, to - half));
  }

  long support() {
    return support;
  }

  double ranges() {
    return ranges;
  }

  T at(long index) {
    return qubit < 0 ? value : ((index >>> qubit & 1) == 0 ? low : high).at(index);
  }

  private BitFunction<T> given(int asked, int answer) {
    return qubit != asked ? this : answer == 0 ? low : high;
  }

  <R> BitFunction<R> map(Function<T, R> change) {
    return with(this, (own, same) -> change.apply(own));
  }

  /** Combines two functions at every basis state. */
  <U, R> BitFunction<R> with(BitFunction<U> other, BiFunction<T, U, R> combination) {
    return with(new Nodes<>(), other, combination);
  }

  private <U, R> BitFunction<R> with(
      Nodes<R> nodes, BitFunction<U> other, BiFunction<T, U, R> combination) {
    int top = Math.max(qubit, other.qubit);
    return nodes.once(
        new Key(top, this, other),
        () ->
            top < 0
                ? nodes.leaf(combination.apply(value, other.value))
                : nodes.branch(
                    top,
                    given(top, 0).with(nodes, other.given(top, 0), combination),
                    given(top, 1).with(nodes, other.given(top, 1), combination)));
  }

  /** Returns g(x) = f(x with a step added to a register of adjacent qubits, cyclically). */
  BitFunction<T> shifted(Register field, long step) {
    boolean same = (support & field.mask()) == 0 || field.deposit(step) == 0;
    return same ? this : window(new Nodes<>(), this, Long.SIZE, field, field.deposit(step));
  }

  /**
   * Returns the part of this function followed by the next one that starts at the step, counting
   * only the qubits below a limit. Outside the field there is no carry, and no next function.
   */
  private BitFunction<T> window(
      Nodes<T> nodes, BitFunction<T> next, int limit, Register field, long step) {
    boolean inField = limit > field.get(0);
    BitFunction<T> carried = inField ? next : this;
    int asked = Math.max(qubit, carried.qubit);
    int bit =
        carried == this || !inField ? asked : limit - 1; // A function beside itself has no seam.
    if (bit < 0) {
      return nodes.leaf(value);
    }
    return nodes.once(
        new Key(bit, this, carried),
        () -> {
          BitFunction<T> first = given(bit, 0);
          BitFunction<T> second = given(bit, 1);
          if ((field.mask() >>> bit & 1) == 0) {
            return nodes.branch(
                bit,
                first.window(nodes, first, bit, field, step),
                second.window(nodes, second, bit, field, step));
          }
          List<BitFunction<T>> halves =
              List.of(first, second, carried.given(bit, 0), carried.given(bit, 1));
          int start = (int) (step >>> bit & 1);
          return nodes.branch(
              bit,
              halves.get(start).window(nodes, halves.get(start + 1), bit, field, step),
              halves.get(start + 1).window(nodes, halves.get(start + 2), bit, field, step));
        });
  }

  /** Returns, for each value of the qubits from one upwards, the function of those below it. */
  BitFunction<BitFunction<T>> above(int lowest) {
    return above(new Nodes<>(), lowest);
  }

  private BitFunction<BitFunction<T>> above(Nodes<BitFunction<T>> nodes, int lowest) {
    return qubit < lowest
        ? nodes.leaf(this)
        : nodes.once(
            new Key(qubit, this, this),
            () -> nodes.branch(qubit, low.above(nodes, lowest), high.above(nodes, lowest)));
  }

  /** Returns the lowest basis state that has each value, in ascending order. */
  Map<T, Long> firstStates() {
    Map<T, Long> states = new LinkedHashMap<>();
    collect(0, new HashSet<>(), states);
    return states;
  }

  private void collect(long index, Set<BitFunction<T>> seen, Map<T, Long> states) {
    if (qubit < 0) {
      states.putIfAbsent(value, index);
    } else if (seen.add(this)) {
      low.collect(index, seen, states);
      high.collect(index | 1L << qubit, seen, states);
    }
  }

  /** Returns how many of the basis states of some qubits have each value. */
  Map<T, Long> counts(int qubits) {
    Deque<BitFunction<T>> parentsFirst = new ArrayDeque<>();
    sort(new HashSet<>(), parentsFirst);
    Map<BitFunction<T>, Long> reaching = new HashMap<>(Map.of(this, 1L << qubits));
    Map<T, Long> counts = new HashMap<>();
    for (BitFunction<T> node : parentsFirst) {
      if (node.qubit < 0) {
        counts.put(node.value, reaching.get(node));
      } else {
        reaching.merge(node.low, reaching.get(node) / 2, Long::sum);
        reaching.merge(node.high, reaching.get(node) / 2, Long::sum);
      }
    }
    return counts;
  }

  private void sort(Set<BitFunction<T>> seen, Deque<BitFunction<T>> parentsFirst) {
    if (seen.add(this)) {
      if (qubit >= 0) {
        low.sort(seen, parentsFirst);
        high.sort(seen, parentsFirst);
      }
      parentsFirst.addFirst(this);
    }
  }

  /** Writes the diagram out, which takes time in proportion to {@link #ranges}. */
  DecisionTree tree(ToDoubleFunction<T> number) {
    return qubit < 0
        ? DecisionTree.leaf(number.applyAsDouble(value))
        : DecisionTree.branch(qubit, low.tree(number), high.tree(number));
  }

  /** Nodes compare by identity, which is enough because each result shares its equal parts. */
  private record Key(int qubit, BitFunction<?> first, BitFunction<?> second) {
    // Written out, because linking a record's own equals and hashCode slows every start.
    @Override
    public boolean equals(Object other) {
      return other instanceof Key that
          && qubit == that.qubit
          && first == that.first
          && second == that.second;
    }

    @Override
    public int hashCode() {
      return 31 * (31 * qubit + System.identityHashCode(first)) + System.identityHashCode(second);
    }
  }

  /** The nodes of one result, and the steps towards it that are already taken. */
  private static final class Nodes<T> {
    private final Map<T, BitFunction<T>> leaves = new HashMap<>();
    private final Map<Key, BitFunction<T>> branches = new HashMap<>();
    private final Map<Key, BitFunction<T>> taken = new HashMap<>();

    BitFunction<T> leaf(T value) {
      return leaves.computeIfAbsent(value, BitFunction::constant);
    }

    BitFunction<T> branch(int qubit, BitFunction<T> low, BitFunction<T> high) {
      if (leaves.size() > MAX_VALUES || Math.max(branches.size(), taken.size()) > MAX_NODES) {
        throw new TooIntricate();
      }
      return low == high
          ? low
          : branches.computeIfAbsent(
              new Key(qubit, low, high), key -> new BitFunction<>(qubit, low, high, null));
    }

    BitFunction<T> once(Key step, Supplier<BitFunction<T>> work) {
      BitFunction<T> result = taken.get(step);
      if (result == null) {
        result = work.get();
        taken.put(step, result);
      }
      return result;
    }

    BitFunction<T> tabulate(int bits, int start, IntFunction<T> table) {
      return bits == 0
          ? leaf(table.apply(start))
          : branch(
              bits - 1,
              tabulate(bits - 1, start, table),
              tabulate(bits - 1, start + (1 << (bits - 1)), table));
    }
  }
}
