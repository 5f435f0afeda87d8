package org.qsvt4j.export.internal.reader;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.qsvt4j.linalg.internal.Quoted;

/** The names that are visible at the parser's place. Gates have names of their own. */
final class Scope {
  /** What a name stands for. */
  sealed interface Symbol permits Constant, Variable, Wires {}

  record Constant(double value, boolean integer) implements Symbol {}

  /** A parameter, a loop variable or a value that depends on one: a slot of a {@link Block}. */
  static final class Variable implements Symbol {
    final int slot;
    final boolean integer;
    boolean used;

    private Variable(int slot, boolean integer) {
      this.slot = slot;
      this.integer = integer;
    }
  }

  /** Qubits or bits: a register, or if it is single, one that takes no index. */
  record Wires(IntArrayList indices, boolean quantum, boolean single) implements Symbol {}

  private static final int MAX_VARIABLES = 1 << 16;

  private final Deque<Map<String, Symbol>> levels = new ArrayDeque<>(List.of(new HashMap<>()));
  private int slots;
  private boolean inGate;

  boolean isGlobal() {
    return levels.size() == 1;
  }

  boolean inGate() {
    return inGate;
  }

  /** Opens the body of a gate or a loop. */
  void open(boolean gate) {
    levels.push(new HashMap<>());
    inGate |= gate;
  }

  void close() {
    slots -= (int) levels.pop().values().stream().filter(Variable.class::isInstance).count();
    inGate &= !isGlobal();
  }

  void declare(String name, Symbol symbol, Position at) {
    if (levels.element().putIfAbsent(name, symbol) != null) {
      throw at.fault(Quoted.of(name) + " is declared twice");
    }
  }

  Variable declareVariable(String name, boolean integer, Position at) {
    if (slots == MAX_VARIABLES) {
      throw at.fault(
          "more than " + MAX_VARIABLES + " parameters and variables, which is the limit");
    }
    Variable variable = new Variable(slots++, integer);
    declare(name, variable, at);
    return variable;
  }

  /** Returns null for an unknown name. A gate's body sees only the constants outside it. */
  Symbol find(String name) {
    int depth = levels.size();
    for (Map<String, Symbol> level : levels) {
      boolean global = --depth == 0;
      Symbol symbol = level.get(name);
      if (symbol != null) {
        return inGate && symbol instanceof Wires && global ? null : symbol;
      }
    }
    return null;
  }

  /** Returns null unless the name stands for a number. */
  Expression number(String name, Position at) {
    Symbol symbol = find(name);
    if (symbol instanceof Variable variable) {
      variable.used = true;
      return new Expression(at, values -> values[variable.slot], variable.integer, 1);
    }
    return symbol instanceof Constant constant
        ? Expression.constant(at, constant.value(), constant.integer())
        : null;
  }
}
