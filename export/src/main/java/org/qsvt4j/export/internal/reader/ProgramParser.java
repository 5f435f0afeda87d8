package org.qsvt4j.export.internal.reader;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.export.QasmProgram;
import org.qsvt4j.linalg.internal.Quoted;

/** Parses an OpenQASM program, and builds its circuit statement by statement. */
public final class ProgramParser {
  private static final Set<String> LIBRARIES = Set.of("stdgates.inc", "qelib1.inc");
  private static final Set<String> GLOBAL_ONLY =
      Set.of("include", "gate", "qubit", "qreg", "bit", "creg", "let");

  private static final int TOKENS_PER_STEP = 16;

  private final Budget budget = new Budget();
  private final Scope scope = new Scope();
  private final Registers registers = new Registers();
  private final Map<String, GateDefinition> gates = new HashMap<>();
  private final Lexer in;
  private final ExpressionParser expressions;
  private final OperandParser operands;
  private final DeclarationParser declarations;

  private ProgramParser(Lexer in) {
    this.in = in;
    expressions = new ExpressionParser(in, scope, budget);
    operands = new OperandParser(in, scope, expressions, registers);
    declarations = new DeclarationParser(in, scope, expressions, operands, registers);
  }

  /** The length, if it is known, lets a text past the limit be refused unread. */
  public static QasmProgram parse(Reader text, long length) throws IOException {
    if (length > Budget.MAX_CHARACTERS) {
      throw Budget.tooLong(new Position(1, 1));
    }
    return new ProgramParser(new Lexer(text)).program();
  }

  private QasmProgram program() throws IOException {
    version();
    Block main = new Block(budget);
    while (in.kind() != Lexer.Kind.END) {
      statement().run(main);
    }
    if (registers.qubits() == 0) {
      throw in.position().fault("the program declares no qubits, as in 'qubit[2] q;'");
    }
    return registers.program(main.finish("main", registers.qubits()).circuit());
  }

  private void version() throws IOException {
    if (in.text().equalsIgnoreCase("OPENQASM")) {
      in.take();
      if (!in.text().matches("[23](\\.[0-9]+)?")) {
        throw in.expected("version 2 or 3");
      }
      if (in.take().startsWith("2")) {
        expressions.useVersion2();
      }
      in.expect(";");
    }
  }

  private Statement statement() throws IOException {
    Position at = in.position();
    String word = in.kind() == Lexer.Kind.STRING ? "" : in.text();
    if (!scope.isGlobal() && GLOBAL_ONLY.contains(word)) {
      throw at.fault("'" + word + "' is not supported inside a gate or a loop");
    }
    if (in.accept(";")) {
      return Statement.NOTHING;
    }
    budget.statementRead();
    return switch (word) {
      case "include" -> include();
      case "gate" -> kept(definition(), at);
      case "qubit", "qreg", "bit", "creg" -> kept(declarations.register(), at);
      case "let" -> kept(declarations.alias(), at);
      case "const", "int", "uint", "float", "angle" -> kept(declarations.number(), at);
      case "measure" -> declarations.measurement(null);
      case "barrier" -> barrier();
      case "for" -> loop();
      default -> application();
    };
  }

  private Statement kept(Statement declaration, Position at) {
    budget.keepSyntax(4, at);
    return declaration;
  }

  private Statement include() throws IOException {
    in.take();
    if (in.kind() != Lexer.Kind.STRING) {
      throw in.expected("a file name in quotes");
    }
    if (!LIBRARIES.contains(in.text().toLowerCase(Locale.ROOT))) {
      throw in.position()
          .fault(
              "cannot include "
                  + Quoted.of(in.text())
                  + ": only stdgates.inc and qelib1.inc are known; paste its definitions here");
    }
    in.take();
    in.expect(";");
    return Statement.NOTHING;
  }

  private Statement barrier() throws IOException {
    in.take();
    List<Operand> qubits = operands.qubitList();
    // A barrier does nothing, but its indices must exist.
    return block -> qubits.forEach(operand -> operand.resolve(block.variables()));
  }

  private Statement definition() throws IOException {
    in.take();
    Position at = in.position();
    String name = in.name("the gate's name");
    if (gates.containsKey(name)) {
      throw at.fault("gate " + Quoted.of(name) + " is defined twice");
    }
    scope.open(true);
    List<Scope.Variable> variables = new ArrayList<>();
    if (in.accept("(")) {
      while (!in.accept(")")) {
        Position where = in.position();
        variables.add(scope.declareVariable(in.name("a parameter"), false, where));
        separator(")");
      }
    }
    int parameters = variables.size();
    int qubits = 0;
    for (; !in.accept("{"); qubits++) {
      Position where = in.position();
      if (qubits == Circuit.MAX_QUBITS) {
        throw where.fault("a gate takes at most " + Circuit.MAX_QUBITS + " qubits");
      }
      scope.declare(
          in.name("a qubit"), new Scope.Wires(IntArrayList.of(qubits), true, true), where);
      separator("{");
    }
    if (parameters > 0) {
      Statement body = stored(true);
      boolean ignored = variables.stream().noneMatch(variable -> variable.used);
      gates.put(name, new GateDefinition.Custom(name, parameters, qubits, body, ignored));
    } else {
      // An oracle can hold millions of statements, so they are run as they come and not stored.
      Block body = new Block(budget);
      while (!in.accept("}")) {
        statement().run(body);
      }
      gates.put(name, new GateDefinition.Custom(body.finish(name, qubits)));
    }
    if (name.equals("global_phase") && parameters == 1 && qubits == 0) {
      // Qiskit writes its GlobalPhaseGate so, and leaves the body empty.
      gates.put(name, StandardGates.GPHASE);
    }
    scope.close();
    return Statement.NOTHING;
  }

  private void separator(String end) throws IOException {
    if (!in.accept(",") && !in.at(end)) {
      throw in.expected("',' or '" + end + "'");
    }
  }

  /** Reads one statement, or all up to the closing brace, to be run later. */
  private Statement stored(boolean braced) throws IOException {
    Position at = in.position();
    List<Statement> statements = new ArrayList<>();
    long firstToken = in.tokensRead();
    while (braced ? !in.accept("}") : statements.isEmpty()) {
      long before = in.tokensRead();
      statements.add(statement());
      budget.keepSyntax(1 + (in.tokensRead() - before) / 2, at);
    }
    // Long expressions take time too, however few gates they yield.
    long steps = (in.tokensRead() - firstToken) / TOKENS_PER_STEP;
    return block -> {
      budget.spend(steps, at);
      statements.forEach(statement -> statement.run(block));
    };
  }

  private Statement loop() throws IOException {
    Position at = in.position();
    in.take();
    budget.enter(at);
    NumberType type =
        ExpressionParser.TYPES.contains(in.text()) ? expressions.type() : NumberType.INT;
    Position nameAt = in.position();
    String name = in.name("the loop's variable");
    in.expect("in");
    Sequence values = operands.loopValues(type.isInteger());
    scope.open(false);
    Scope.Variable variable = scope.declareVariable(name, type.isInteger(), nameAt);
    long measurements = declarations.measurementsRead();
    Statement body = stored(in.accept("{"));
    scope.close();
    budget.leave();
    boolean uniform = !variable.used && measurements == declarations.measurementsRead();
    return new Loop(at, type, variable.slot, values, body, uniform);
  }

  /** Reads a statement that starts with no keyword: a gate, or a measurement into bits. */
  private Statement application() throws IOException {
    Position at = in.position();
    Modifiers modifiers = Modifiers.parse(in, expressions);
    Position nameAt = in.position();
    Unsupported.refuse(in);
    String name = in.name(scope.isGlobal() ? "a statement" : "a statement or '}'");
    if (in.at("=") || in.at("[")) {
      if (!(scope.find(name) instanceof Scope.Wires) && scope.find(name) != null) {
        throw nameAt.fault("assignment is not supported; " + Quoted.of(name) + " is a constant");
      }
      Operand target = operands.operand(name, nameAt, false);
      in.expect("=");
      if (!nameAt.equals(at)) {
        throw at.fault("a measurement takes no modifiers");
      }
      return declarations.measurement(target);
    }
    GateDefinition gate = gates.containsKey(name) ? gates.get(name) : StandardGates.named(name);
    if (gate == null) {
      throw Unsupported.unknownGate(name, nameAt);
    }
    List<Expression> arguments = new ArrayList<>(gate.parameters());
    if (in.accept("(")) {
      while (!in.accept(")")) {
        arguments.add(gate.ignoresArguments() ? expressions.discarded() : expressions.real());
        separator(")");
        if (arguments.size() > gate.parameters()) {
          throw nameAt.fault(
              Quoted.of(name)
                  + " takes "
                  + counted(gate.parameters(), "parameter")
                  + ", but has more");
        }
      }
    }
    if (arguments.size() != gate.parameters()) {
      throw nameAt.fault(
          Quoted.of(name)
              + " takes "
              + counted(gate.parameters(), "parameter")
              + ", not "
              + arguments.size());
    }
    List<Operand> qubits = operands.qubitList();
    int needed = modifiers.controlCount() + gate.qubits();
    if (gate.qubits() == 0 && qubits.size() > needed) {
      // A phase may name the qubits that it is meant for, which changes nothing.
      qubits = qubits.subList(0, needed);
    }
    if (qubits.size() != needed) {
      throw nameAt.fault(
          Quoted.of(name)
              + (needed > gate.qubits() ? " with its controls" : "")
              + " takes "
              + counted(needed, "qubit")
              + ", not "
              + qubits.size());
    }
    return new GateStatement(
        at, modifiers, gate, arguments, qubits, scope.inGate() ? null : registers);
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
