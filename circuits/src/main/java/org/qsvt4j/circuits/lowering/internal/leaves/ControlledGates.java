package org.qsvt4j.circuits.lowering.internal.leaves;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.lowering.internal.gates.Assembler;
import org.qsvt4j.circuits.lowering.internal.gates.Literal;
import org.qsvt4j.circuits.lowering.internal.gates.NativeGate;

/** Lowers single gates and phases. It looks ahead to see which controls are worth merging. */
final class ControlledGates {
  private static final int LOOK_AHEAD = 64;

  private final Assembler out;
  private final List<Leaf> leaves;
  private final BitSet closesPair = new BitSet();

  ControlledGates(Assembler out, List<Leaf> leaves) {
    this.out = out;
    this.leaves = leaves;
  }

  void lower(int index) {
    Leaf leaf = leaves.get(index);
    Controls condition = condition(leaf);
    int[] literals = Literal.all(condition);
    int unshared = literals.length;
    if (literals.length > 1) {
      int[] reuses = reuses(index, condition);
      IntArrays.mergeSort(literals, (a, b) -> reuses[Literal.qubit(b)] - reuses[Literal.qubit(a)]);
      unshared =
          (int)
              Arrays.stream(literals).filter(literal -> reuses[Literal.qubit(literal)] < 2).count();
    }
    if (leaf instanceof GlobalPhase phase) {
      phase(literals, unshared, phase.angle());
      return;
    }
    Gate gate = (Gate) leaf;
    int target = gate.target();
    if (gate.flipMask() != 0) {
      out.chain.release(target);
    }
    switch (gate.kind()) {
      case X -> flip(index, literals, unshared);
      case Y -> {
        out.gates.rotate(NativeGate.RZ, target, -Math.PI / 2);
        flip(index, literals, unshared);
        out.gates.rotate(NativeGate.RZ, target, Math.PI / 2);
      }
      case H -> {
        if (literals.length == 0) {
          out.gates.h(target);
        } else {
          out.gates.rotate(NativeGate.RY, target, Math.PI / 4);
          flip(index, literals, unshared);
          out.gates.rotate(NativeGate.RY, target, -Math.PI / 4);
        }
      }
      case RX -> {
        out.gates.h(target);
        rotate(NativeGate.RZ, gate, literals, unshared);
        out.gates.h(target);
      }
      case RY, RZ -> rotate(NativeGate.rotation(gate.kind()), gate, literals, unshared);
      case Z -> phase(literals, unshared, Math.PI);
      case S -> phase(literals, unshared, Math.PI / 2);
      case SDG -> phase(literals, unshared, -Math.PI / 2);
      case T -> phase(literals, unshared, Math.PI / 4);
      case TDG -> phase(literals, unshared, -Math.PI / 4);
      case P -> phase(literals, unshared, gate.angle());
    }
  }

  /** The target of a phase gate is just one more control. */
  private static Controls condition(Leaf leaf) {
    return leaf instanceof Gate gate && gate.kind().isDiagonal() && gate.kind() != GateKind.RZ
        ? gate.controls().and(Controls.onOnes(gate.target()))
        : leaf.controls();
  }

  /**
   * Scores each qubit: 2 for each next gate with the same control, and 1 if the opposite follows.
   */
  private int[] reuses(int index, Controls condition) {
    int[] scores = new int[Circuit.MAX_QUBITS];
    long alive = condition.mask();
    for (int k = index + 1; k < Math.min(leaves.size(), index + LOOK_AHEAD) && alive != 0; k++) {
      Controls next = condition(leaves.get(k));
      alive &= ~leaves.get(k).flipMask();
      if (next.count() > 1) {
        long present = alive & next.mask();
        alive = present & ~(next.ones() ^ condition.ones());
        for (long rest = present; rest != 0; rest &= rest - 1) {
          scores[Long.numberOfTrailingZeros(rest)] +=
              (alive & Long.lowestOneBit(rest)) != 0 ? 2 : 1;
        }
      }
    }
    return scores;
  }

  private void phase(int[] literals, int unshared, double angle) {
    out.phase(out.chain.reduce(literals, keep(unshared)), angle);
  }

  private void rotate(NativeGate axis, Gate gate, int[] literals, int unshared) {
    out.rotate(axis, gate.target(), out.chain.reduce(literals, keep(unshared)), gate.angle());
  }

  private static int keep(int unshared) {
    return Math.min(Assembler.GRAY_CONTROLS, unshared + 1);
  }

  private void flip(int index, int[] literals, int unshared) {
    Gate gate = (Gate) leaves.get(index);
    if (literals.length == 2 && (closesPair.get(index) || opensPair(index))) {
      int[] controls = Literal.all(gate.controls());
      out.gates.relativeToffoli(controls[0], controls[1], gate.target());
    } else {
      out.flip(literals, unshared == 0 ? 1 : 2, gate.target());
    }
  }

  /**
   * A Toffoli's relative phase cancels if the same one follows before any of its qubits changes.
   */
  private boolean opensPair(int index) {
    Leaf gate = leaves.get(index);
    for (int k = index + 1; k < Math.min(leaves.size(), index + LOOK_AHEAD); k++) {
      if ((leaves.get(k).flipMask() & gate.qubitMask()) != 0) {
        boolean paired = leaves.get(k).equals(gate);
        if (paired) {
          closesPair.set(k);
        }
        return paired;
      }
    }
    return false;
  }
}
