package org.qsvt4j.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.QsvtSequence;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.Repeat;
import org.qsvt4j.circuits.internal.TableExpansion;

/** Writes a circuit as OpenQASM 3 in which each sub-circuit is one {@code gate}. */
public final class StructuredQasm {
  private final Writer out;
  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();

  private StructuredQasm(Writer out) {
    this.out = out;
  }

  public static void write(Circuit circuit, boolean measure, Writer out) throws IOException {
    try {
      new StructuredQasm(out).program(circuit, measure);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void program(Circuit circuit, boolean measure) {
    line("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");
    defineParts(circuit);
    line("qubit[" + circuit.qubits() + "] q;");
    if (measure) {
      line("bit[" + circuit.qubits() + "] c;");
    }
    body(circuit.ops(), "", k -> "q[" + k + "]");
    if (measure) {
      line("c = measure q;");
    }
  }

  private void defineParts(Circuit circuit) {
    for (Op op : circuit.ops()) {
      if (op instanceof Call call) {
        define(call.body());
      } else if (op instanceof Repeat repeat) {
        define(repeat.body());
      } else if (op instanceof QsvtSequence sequence) {
        define(sequence.oracle().circuit());
      }
    }
  }

  private void define(Circuit circuit) {
    if (!names.containsKey(circuit)) {
      defineParts(circuit);
      names.put(circuit, "qsvt" + names.size() + "_" + circuit.name().replaceAll("\\W", "_"));
      line(
          "gate "
              + names.get(circuit)
              + " "
              + operands(Register.range(0, circuit.qubits()), k -> "q" + k)
              + " {");
      body(circuit.ops(), "  ", k -> "q" + k);
      line("}\n");
    }
  }

  private void body(List<? extends Op> ops, String indent, IntFunction<String> wire) {
    for (Op op : ops) {
      if (op instanceof Gate gate) {
        statement(
            indent,
            gate.controls(),
            gate.kind() + (gate.kind().hasAngle() ? "(" + gate.angle() + ")" : ""),
            Register.of(gate.target()),
            wire);
      } else if (op instanceof GlobalPhase phase) {
        statement(indent, phase.controls(), "gphase(" + phase.angle() + ")", Register.of(), wire);
      } else if (op instanceof Leaf table) {
        TableExpansion.expand(table, gate -> body(List.of(gate), indent, wire));
      } else if (op instanceof Call call) {
        statement(
            indent,
            call.controls(),
            (call.adjoint() ? "inv @ " : "") + names.get(call.body()),
            call.wires(),
            wire);
      } else if (op instanceof Repeat repeat) {
        for (long round = 0; round < repeat.times(); round++) {
          body(List.of(Call.of(repeat.body())), indent, wire);
        }
      } else {
        sequence((QsvtSequence) op, indent, wire);
      }
    }
  }

  private void sequence(QsvtSequence sequence, String indent, IntFunction<String> wire) {
    Circuit oracle = sequence.oracle().circuit();
    sequence.forEachStep(
        false,
        new QsvtSequence.StepVisitor() {
          @Override
          public void rotation(double theta) {
            body(sequence.rotation(theta), indent, wire);
          }

          @Override
          public void oracle(boolean adjoint) {
            body(List.of(adjoint ? Call.adjointOf(oracle) : Call.of(oracle)), indent, wire);
          }
        });
  }

  private void statement(
      String indent, Controls controls, String gate, Register targets, IntFunction<String> wire) {
    Register ones = Register.ofMask(controls.ones());
    Register zeros = Register.ofMask(controls.zeros());
    String call =
        modifier("ctrl", ones)
            + modifier("negctrl", zeros)
            + gate
            + " "
            + operands(ones.then(zeros).then(targets), wire);
    line(indent + call.strip() + ";");
  }

  private static String modifier(String name, Register qubits) {
    return qubits.size() == 0
        ? ""
        : name + (qubits.size() > 1 ? "(" + qubits.size() + ")" : "") + " @ ";
  }

  private static String operands(Register qubits, IntFunction<String> wire) {
    return IntStream.range(0, qubits.size())
        .map(qubits::get)
        .mapToObj(wire)
        .collect(Collectors.joining(", "));
  }

  private void line(String text) {
    try {
      out.append(text).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
