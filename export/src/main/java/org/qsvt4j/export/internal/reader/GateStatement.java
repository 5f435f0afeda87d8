package org.qsvt4j.export.internal.reader;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Register;

/**
 * Applies a gate, once for each element of the registers among its operands.
 *
 * @param registers null in a gate's body, where no qubit can have been measured
 */
record GateStatement(
    Position at,
    Modifiers modifiers,
    GateDefinition gate,
    List<Expression> arguments,
    List<Operand> operands,
    Registers registers)
    implements Statement {

  @Override
  public void run(Block block) {
    double[] values = new double[arguments.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = arguments.get(k).value(block.variables());
    }
    IntArrayList[] named = new IntArrayList[operands.size()];
    int width = -1;
    for (int k = 0; k < named.length; k++) {
      named[k] = operands.get(k).resolve(block.variables());
      if (!operands.get(k).single()) {
        if (width >= 0 && width != named[k].size()) {
          throw operands
              .get(k)
              .at()
              .fault(
                  "registers of "
                      + width
                      + " and "
                      + named[k].size()
                      + " qubits cannot be paired; give them one size");
        }
        width = named[k].size();
      }
    }
    for (int element = 0; element < Math.abs(width); element++) {
      apply(block, values, qubits(named, element));
    }
  }

  private int[] qubits(IntArrayList[] named, int element) {
    int[] qubits = new int[named.length];
    long mask = 0;
    for (int k = 0; k < qubits.length; k++) {
      qubits[k] = named[k].getInt(operands.get(k).single() ? 0 : element);
      if ((mask >>> qubits[k] & 1) != 0) {
        throw operands.get(k).at().fault("one gate cannot take the same qubit twice");
      }
      mask |= 1L << qubits[k];
    }
    if (registers != null) {
      registers.requireUnmeasured(mask, at);
    }
    return qubits;
  }

  private void apply(Block block, double[] values, int[] qubits) {
    Controls controls = modifiers.controls(qubits);
    Register wires =
        Register.of(Arrays.copyOfRange(qubits, modifiers.controlCount(), qubits.length));
    long power = modifiers.power(block.variables());
    block.budget().spend(1, at);
    if (power == 0) {
      return;
    }
    Body body;
    if (gate instanceof GateDefinition.Standard standard) {
      List<Leaf> leaves = standard.leaves().apply(values);
      if (Math.abs(power) == 1) {
        for (int k = 0; k < leaves.size(); k++) {
          Leaf leaf = power > 0 ? leaves.get(k) : leaves.get(leaves.size() - 1 - k).adjoint();
          block.add(leaf.placed(wires, controls), at);
        }
        return;
      }
      body = new Body(new Circuit("gate", gate.qubits(), List.copyOf(leaves)), leaves.size(), 0);
    } else {
      body = ((GateDefinition.Custom) gate).body(values, block.budget(), at);
    }
    if (Math.abs(power) > 1) {
      block.budget().keepSyntax(3, at);
      body = body.repeated(Math.abs(power));
    }
    block.call(body, wires, power < 0, controls, at);
  }
}
