package org.qsvt4j.export.internal.reader;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.linalg.internal.Quoted;

/** Parses what gives a name to qubits, bits or a number, and the measurements into bits. */
final class DeclarationParser {
  private final Lexer in;
  private final Scope scope;
  private final ExpressionParser expressions;
  private final OperandParser operands;
  private final Registers registers;
  private long measuring;

  DeclarationParser(
      Lexer in,
      Scope scope,
      ExpressionParser expressions,
      OperandParser operands,
      Registers registers) {
    this.in = in;
    this.scope = scope;
    this.expressions = expressions;
    this.operands = operands;
    this.registers = registers;
  }

  /** Reads {@code qubit[n] q;} or {@code qreg q[n];}, or their like for bits. */
  Statement register() throws IOException {
    Position at = in.position();
    boolean quantum = in.take().startsWith("q");
    Expression size = size();
    Position nameAt = in.position();
    String name = in.name("a name");
    size = size == null ? size() : size;
    Scope.Wires wires =
        registers.allocate(
            quantum, size == null ? 1 : size.whole(null, "a size"), size == null, at);
    scope.declare(name, wires, nameAt);
    if (!quantum && in.accept("=")) {
      return measurement(new Operand(nameAt, wires.single(), variables -> wires.indices()));
    }
    in.expect(";");
    return Statement.NOTHING;
  }

  private Expression size() throws IOException {
    if (!in.accept("[")) {
      return null;
    }
    Expression size = expressions.whole();
    in.expect("]");
    return size;
  }

  /** Reads {@code let name = a ++ b;}. */
  Statement alias() throws IOException {
    in.expect("let");
    Position at = in.position();
    String name = in.name("a name");
    in.expect("=");
    boolean quantum = !(scope.find(in.text()) instanceof Scope.Wires wires) || wires.quantum();
    IntArrayList indices = new IntArrayList();
    Operand part;
    do {
      part = operands.operand(quantum);
      indices.addAll(part.resolve(null));
      if (indices.size() > (quantum ? Circuit.MAX_QUBITS : Budget.MAX_BITS)) {
        throw part.at().fault("this alias is longer than any register can be");
      }
    } while (in.accept("++"));
    in.expect(";");
    scope.declare(
        name, new Scope.Wires(indices, quantum, part.single() && indices.size() == 1), at);
    return Statement.NOTHING;
  }

  /** Reads a number with its value. Nothing can assign to it later, so const is optional. */
  Statement number() throws IOException {
    in.accept("const");
    NumberType type = expressions.type();
    Position at = in.position();
    String name = in.name("a name");
    if (!in.accept("=")) {
      throw at.fault(Quoted.of(name) + " needs a value; only constants are supported");
    }
    Expression value = type.cast(type.isInteger() ? expressions.whole() : expressions.real());
    in.expect(";");
    if (value.isConstant()) {
      scope.declare(name, new Scope.Constant(value.value(null), type.isInteger()), at);
      return Statement.NOTHING;
    }
    int slot = scope.declareVariable(name, type.isInteger(), at).slot;
    return block -> block.set(slot, value.value(block.variables()));
  }

  /** Reads from {@code measure} on. The target is null unless it came first. */
  Statement measurement(Operand assigned) throws IOException {
    Position at = in.position();
    if (scope.inGate()) {
      throw at.fault("a gate cannot measure");
    }
    in.expect("measure");
    Operand source = operands.operand(true);
    Operand target = assigned == null && in.accept("->") ? operands.operand(false) : assigned;
    in.expect(";");
    measuring++;
    return block -> {
      IntArrayList qubits = source.resolve(block.variables());
      block.budget().spend(qubits.size(), at);
      registers.measure(qubits, target == null ? null : target.resolve(block.variables()), at);
    };
  }

  long measurementsRead() {
    return measuring;
  }
}
