package org.qsvt4j.export.internal.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;

/** A circuit under construction, with the values of the variables that its statements see. */
final class Block {
  private final Budget budget;
  private final List<Op> ops = new ArrayList<>();
  private double[] variables;
  private double gates;
  private int depth;

  Block(Budget budget, double... variables) {
    this.budget = budget;
    this.variables = variables.clone();
  }

  Budget budget() {
    return budget;
  }

  double[] variables() {
    return variables;
  }

  void set(int slot, double value) {
    if (slot >= variables.length) {
      variables = Arrays.copyOf(variables, slot + 1);
    }
    variables[slot] = value;
  }

  void add(Leaf leaf, Position at) {
    add(leaf, 1, at);
  }

  void call(Body body, Register wires, boolean adjoint, Controls controls, Position at) {
    depth = Math.max(depth, body.depth() + 1);
    if (depth > Budget.MAX_NESTING) {
      throw Budget.tooDeep(at);
    }
    add(new Call(body.circuit(), wires, adjoint, controls), body.gates() + 1, at);
  }

  private void add(Op op, double weight, Position at) {
    gates += weight;
    if (gates > Budget.MAX_GATES) {
      throw at.fault(
          String.format(
              Locale.ROOT,
              "the circuit expands to %.1e gates here, past the limit of %.0e; lower the powers, loop"
                  + " counts or nesting",
              gates,
              (double) Budget.MAX_GATES));
    }
    budget.spend(1, at);
    ops.add(budget.share(op, at));
  }

  Body finish(String name, int qubits) {
    return new Body(new Circuit(name, qubits, ops), gates, depth);
  }

  /** Finishes on just the qubits up to the highest one in use. */
  Body finish(String name) {
    long used = ops.stream().mapToLong(Op::qubitMask).reduce(0, (a, b) -> a | b);
    return finish(name, Long.SIZE - Long.numberOfLeadingZeros(used));
  }
}
