package org.qsvt4j.circuits.lowering.internal.leaves;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.internal.LeafCounter;
import org.qsvt4j.circuits.lowering.internal.gates.Assembler;
import org.qsvt4j.circuits.lowering.internal.gates.GateList;

/** Lowers a straight list of leaves, handing each run of like ones to its construction. */
public final class LeafLowering {
  private static final long MAX_LEAVES = 20_000_000;

  private LeafLowering() {}

  /** Returns native gates, with workspace from the given qubit up. */
  public static GateList lower(List<Leaf> leaves, int qubits) {
    Assembler out = new Assembler(qubits);
    ControlledGates gates = new ControlledGates(out, leaves);
    int index = 0;
    while (index < leaves.size()) {
      Leaf leaf = leaves.get(index);
      out.opening = 2 * index + 1 < leaves.size();
      int length = 1;
      if (Rotations.accepts(leaf)) {
        while (index + length < leaves.size() && Rotations.accepts(leaves.get(index + length))) {
          length++;
        }
        Rotations.lower(leaves, index, index + length, out);
      } else if (leaf instanceof AddConstant first) {
        List<AddConstant> run =
            leaves.subList(index, leaves.size()).stream()
                .takeWhile(
                    next ->
                        next instanceof AddConstant add && add.register().equals(first.register()))
                .map(AddConstant.class::cast)
                .toList();
        Adders.lower(run, out);
        length = run.size();
      } else if (leaf instanceof Permutation permutation) {
        Permutations.lower(permutation, out);
      } else {
        gates.lower(index);
      }
      index += length;
    }
    return out.finish();
  }

  /** Returns the leaves that a node runs. */
  public static List<Leaf> unroll(Op op, int qubits) {
    if (op instanceof Leaf leaf) {
      return List.of(leaf);
    }
    Circuit circuit = Circuit.of("part", qubits, op);
    if (LeafCounter.count(circuit, leaf -> 1) > MAX_LEAVES) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "a sub-circuit unrolls to more than %,d gates, which is the limit for lowering",
              MAX_LEAVES));
    }
    List<Leaf> leaves = new ArrayList<>();
    circuit.forEachLeaf(leaves::add);
    return leaves;
  }
}
