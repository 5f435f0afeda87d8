package org.qsvt4j.circuits.lowering.internal.leaves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.lowering.internal.gates.Literal;

/**
 * Reduced decision diagrams from qubit values to angles, all in one order of the qubits. Equal
 * functions are the same object, and a qubit that makes no difference does not appear.
 */
final class Diagrams {
  /** Angles that differ only by rounding count as equal. */
  private static final double RESOLUTION = 0x1p48;

  private static final int CONSTANT = Long.SIZE;

  /** A constant, or a choice between two diagrams by the qubit at its level. */
  static final class Node {
    final int level;
    final Node low;
    final Node high;
    final double angle;

    /** A mask of the levels that matter. */
    final long support;

    /** The number of paths that end in a non-zero angle. */
    final long paths;

    private Node(double angle) {
      level = CONSTANT;
      low = this;
      high = this;
      this.angle = angle;
      support = 0;
      paths = angle == 0 ? 0 : 1;
    }

    private Node(int level, Node low, Node high) {
      this.level = level;
      this.low = low;
      this.high = high;
      angle = Double.NaN;
      support = low.support | high.support | 1L << level;
      paths = low.paths + high.paths;
    }

    boolean isConstant() {
      return level == CONSTANT;
    }

    /** Returns what is left once a level, at or above this node's, has a value. */
    Node given(int at, boolean value) {
      if (level != at) {
        return this;
      }
      return value ? high : low;
    }
  }

  private record Key(int level, Node low, Node high) {}

  private final int[] qubits;
  private final Map<Double, Node> constants = new HashMap<>();
  private final Map<Key, Node> choices = new HashMap<>();
  final Node zero = constant(0);

  /** Takes the qubit of each level, from the top. */
  Diagrams(int[] qubits) {
    this.qubits = qubits.clone();
  }

  /** Returns a register's qubits with the most significant first. */
  static int[] topDown(Register register) {
    return IntStream.range(0, register.size())
        .map(k -> register.get(register.size() - 1 - k))
        .toArray();
  }

  int qubit(int level) {
    return qubits[level];
  }

  int levelOf(int qubit) {
    return IntArrayList.wrap(qubits).indexOf(qubit);
  }

  /** Returns the qubits that matter to a node, from the top. */
  int[] support(Node node) {
    return IntStream.range(0, qubits.length)
        .filter(level -> (node.support >>> level & 1) != 0)
        .map(this::qubit)
        .toArray();
  }

  Node constant(double angle) {
    return constants.computeIfAbsent(Math.rint(angle * RESOLUTION) + 0.0, key -> new Node(angle));
  }

  /** Returns {@code high} where the qubit at a level is 1, else {@code low}. */
  Node choose(int level, Node low, Node high) {
    if (low == high) {
      return low;
    }
    int top = Math.min(low.level, high.level);
    if (level < top) {
      return choices.computeIfAbsent(new Key(level, low, high), key -> new Node(level, low, high));
    }
    return choose(
        top,
        choose(level, low.given(top, false), high.given(top, false)),
        choose(level, low.given(top, true), high.given(top, true)));
  }

  Node plus(Node a, Node b) {
    return add(a, 1, b);
  }

  Node minus(Node a, Node b) {
    return add(a, -1, b);
  }

  private Node add(Node a, int sign, Node b) {
    if (b == zero) {
      return a;
    }
    if (a == b && sign < 0) {
      return zero;
    }
    int top = Math.min(a.level, b.level);
    return top == CONSTANT
        ? constant(a.angle + sign * b.angle)
        : choose(
            top,
            add(a.given(top, false), sign, b.given(top, false)),
            add(a.given(top, true), sign, b.given(top, true)));
  }

  /**
   * Returns the angle of a multiplexor, a rotation or a phase. It is zero where a control fails.
   */
  Node of(Leaf leaf) {
    Node node;
    if (leaf instanceof Multiplexor table) {
      Register selector = table.selector();
      int[] levels =
          IntStream.range(0, selector.size()).map(bit -> levelOf(selector.get(bit))).toArray();
      node = range(table.angles(), levels, 0, selector.size());
    } else {
      node = constant(leaf instanceof Gate gate ? gate.angle() : ((GlobalPhase) leaf).angle());
    }
    for (int literal : Literal.all(leaf.controls())) {
      node = where(levelOf(Literal.qubit(literal)), Literal.value(literal), node);
    }
    return node;
  }

  /** Returns a node where the qubit at a level has a value, and zero elsewhere. */
  Node where(int level, boolean value, Node node) {
    return value ? choose(level, zero, node) : choose(level, node, zero);
  }

  private Node range(AngleTable table, int[] levels, long start, int bits) {
    int step = table.stepAt(start);
    if (step + 1 == table.steps() || table.start(step + 1) >= start + (1L << bits)) {
      return constant(table.angle(step));
    }
    return choose(
        levels[bits - 1],
        range(table, levels, start, bits - 1),
        range(table, levels, start + (1L << (bits - 1)), bits - 1));
  }

  /** Returns the same function as a node of diagrams with another order. */
  Node copy(Node node, Diagrams source) {
    return node.isConstant()
        ? constant(node.angle)
        : choose(
            levelOf(source.qubit(node.level)), copy(node.low, source), copy(node.high, source));
  }

  /** Returns the angle for each value of the support, whose top qubit is the most significant. */
  static double[] angles(Node node) {
    double[] angles = new double[1 << Long.bitCount(node.support)];
    fill(node, node.support, angles, 0);
    return angles;
  }

  private static void fill(Node node, long levels, double[] angles, int start) {
    int size = 1 << Long.bitCount(levels);
    if (node.isConstant()) {
      Arrays.fill(angles, start, start + size, node.angle);
    } else {
      int top = Long.numberOfTrailingZeros(levels);
      fill(node.given(top, false), levels & (levels - 1), angles, start);
      fill(node.given(top, true), levels & (levels - 1), angles, start + size / 2);
    }
  }
}
