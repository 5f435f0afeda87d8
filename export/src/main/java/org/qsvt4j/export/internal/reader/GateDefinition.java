package org.qsvt4j.export.internal.reader;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.qsvt4j.circuits.Leaf;

/** A gate that a statement can name. */
sealed interface GateDefinition {
  int parameters();

  int qubits();

  /** Whether the arguments make no difference. */
  default boolean ignoresArguments() {
    return false;
  }

  /** A gate of the library, which is written in place as a few leaves. */
  record Standard(int parameters, int qubits, Function<double[], List<Leaf>> leaves)
      implements GateDefinition {}

  /** A gate of the program. It has one shared body for each list of arguments. */
  final class Custom implements GateDefinition {
    /** A sequence of rotations seldom repeats its angles, so old bodies are forgotten. */
    private static final int MAX_REMEMBERED = 1 << 12;

    /** What building a sub-circuit costs, in steps. */
    private static final int BODY_COST = 8;

    private final String name;
    private final int parameters;
    private final int qubits;
    private final Statement statements;
    private final boolean ignoresArguments;
    private final Map<DoubleArrayList, Body> bodies = new HashMap<>();

    Custom(
        String name, int parameters, int qubits, Statement statements, boolean ignoresArguments) {
      this.ignoresArguments = ignoresArguments;
      this.name = name;
      this.parameters = parameters;
      this.qubits = qubits;
      this.statements = statements;
    }

    /** A gate without parameters, whose body was built as it was read. */
    Custom(Body body) {
      this(body.circuit().name(), 0, body.circuit().qubits(), Statement.NOTHING, true);
      bodies.put(new DoubleArrayList(), body);
    }

    @Override
    public int parameters() {
      return parameters;
    }

    @Override
    public int qubits() {
      return qubits;
    }

    @Override
    public boolean ignoresArguments() {
      return ignoresArguments;
    }

    Body body(double[] arguments, Budget budget, Position at) {
      DoubleArrayList key = DoubleArrayList.wrap(arguments);
      Body body = bodies.get(key);
      if (body == null) {
        budget.spend(BODY_COST, at);
        budget.keepSyntax(1 + parameters / 16, at);
        budget.enter(at);
        Block block = new Block(budget, arguments);
        statements.run(block);
        budget.leave();
        body = block.finish(name, qubits);
        if (bodies.size() == MAX_REMEMBERED) {
          bodies.clear();
        }
        bodies.put(key, body);
      }
      return body;
    }
  }
}
