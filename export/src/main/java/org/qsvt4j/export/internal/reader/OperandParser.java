package org.qsvt4j.export.internal.reader;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.qsvt4j.linalg.internal.Quoted;

/** Parses registers, their elements and slices, and the ranges and sets that loops share. */
final class OperandParser {
  private final Lexer in;
  private final Scope scope;
  private final ExpressionParser expressions;
  private final Registers registers;

  OperandParser(Lexer in, Scope scope, ExpressionParser expressions, Registers registers) {
    this.in = in;
    this.scope = scope;
    this.expressions = expressions;
    this.registers = registers;
  }

  /** Reads qubits up to the semicolon, and that too. */
  List<Operand> qubitList() throws IOException {
    List<Operand> operands = new ArrayList<>(2);
    while (!in.accept(";")) {
      if (operands.size() > Budget.MAX_BITS) {
        throw in.position().fault("more than " + Budget.MAX_BITS + " operands, which is the limit");
      }
      operands.add(operand(true));
      if (!in.accept(",") && !in.at(";")) {
        throw in.expected("',' or ';'");
      }
    }
    return operands;
  }

  Operand operand(boolean quantum) throws IOException {
    Position at = in.position();
    return operand(in.name(quantum ? "a qubit" : "a bit"), at, quantum);
  }

  /** Reads the rest of an operand after its name. */
  Operand operand(String name, Position at, boolean quantum) throws IOException {
    Scope.Symbol symbol =
        name.startsWith("$") && !scope.inGate() ? registers.physical(name, at) : scope.find(name);
    if (!(symbol instanceof Scope.Wires wires) || wires.quantum() != quantum) {
      throw at.fault(
          Quoted.of(name)
              + (scope.inGate()
                  ? " is not one of this gate's qubits"
                  : " is not declared as "
                      + (quantum ? "a qubit" : "a bit")
                      + " or a register of them"));
    }
    IntArrayList all = wires.indices();
    if (!in.accept("[")) {
      return new Operand(at, wires.single(), variables -> all);
    }
    if (wires.single() || all.isEmpty()) {
      throw at.fault(
          Quoted.of(name)
              + " is "
              + (wires.single() ? "not a" : "an empty")
              + " register, so it takes no index");
    }
    Sequence chosen;
    if (in.at("{")) {
      chosen = set(true);
    } else {
      Expression first = in.at(":") ? null : expressions.whole();
      if (first != null && in.accept("]")) {
        return new Operand(
            at, true, variables -> IntArrayList.of(element(name, all, first.value(variables), at)));
      }
      chosen = range(first, all.size());
    }
    in.expect("]");
    return new Operand(at, false, variables -> slice(name, all, chosen.members(variables), at));
  }

  /** Reads what a loop runs over. */
  Sequence loopValues(boolean integer) throws IOException {
    if (in.at("{")) {
      return set(integer);
    }
    in.expect("[");
    Sequence range = range(expressions.whole(), 0);
    in.expect("]");
    return range;
  }

  private Sequence set(boolean integer) throws IOException {
    in.expect("{");
    List<Expression> members = new ArrayList<>();
    do {
      if (members.size() == Budget.MAX_BITS) {
        throw in.position().fault("a set holds at most " + Budget.MAX_BITS + " values");
      }
      members.add(integer ? expressions.whole() : expressions.real());
    } while (in.accept(",") && !in.at("}"));
    in.expect("}");
    return Sequence.of(members);
  }

  /** In a register, which has a size, an end may be left out or count from the back. */
  private Sequence range(Expression first, int size) throws IOException {
    Position at = in.position();
    if (!in.accept(":")) {
      throw in.expected(size > 0 ? "']'" : "':'");
    }
    Expression second = rangePart(size);
    boolean stepped = in.accept(":");
    Expression step = stepped ? second : null;
    Expression last = stepped ? rangePart(size) : second;
    return variables -> {
      long by = step == null ? 1 : step.whole(variables, "a step");
      long from =
          first == null ? (by > 0 ? 0 : -1) : first.whole(variables, "the start of a range");
      long to = last == null ? (by > 0 ? -1 : 0) : last.whole(variables, "the end of a range");
      if (size > 0 && Math.min(from, to) < -size) {
        throw at.fault("this range starts or ends outside a register of size " + size);
      }
      return Sequence.range(from < 0 ? from + size : from, by, to < 0 ? to + size : to, at);
    };
  }

  private Expression rangePart(int size) throws IOException {
    return size > 0 && (in.at(":") || in.at("]")) ? null : expressions.whole();
  }

  private static IntArrayList slice(
      String name, IntArrayList all, Sequence.Members chosen, Position at) {
    if (chosen.size() == 0) {
      throw at.fault("this slice of " + Quoted.of(name) + " is empty");
    }
    IntArrayList indices = new IntArrayList();
    for (long k = 0; k < chosen.size(); k++) {
      indices.add(element(name, all, chosen.member().applyAsDouble(k), at));
    }
    return indices;
  }

  private static int element(String name, IntArrayList all, double index, Position at) {
    if (index != Math.rint(index)) {
      throw at.fault("an index must be a whole number, not " + index);
    }
    if (index < -all.size() || index >= all.size()) {
      throw at.fault(
          "index "
              + (long) index
              + " lies outside "
              + Quoted.of(name)
              + ", whose indices are 0 to "
              + (all.size() - 1));
    }
    return all.getInt(Math.floorMod((int) index, all.size()));
  }
}
