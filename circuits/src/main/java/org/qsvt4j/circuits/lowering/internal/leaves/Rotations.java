package org.qsvt4j.circuits.lowering.internal.leaves;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.lowering.internal.gates.Assembler;
import org.qsvt4j.circuits.lowering.internal.gates.Turn;
import org.qsvt4j.circuits.lowering.internal.leaves.Diagrams.Node;

/**
 * Lowers a run of multiplexors, controlled rotations and phases. Neighbours that turn the same
 * qubit about the same axis may be added up, and all may share work on the qubits that none
 * changes.
 */
final class Rotations {
  /** A longer run is lowered leaf by leaf. */
  private static final int MAX_STEPS = 1 << 14;

  /** A sum of unrelated controls grows exponentially, and is cut at this multiple of its parts. */
  private static final int MAX_GROWTH = 24;

  /** The total angle of some neighbouring leaves, and the paths that they had one by one. */
  private record Sum(Turn turn, Node angles, long pathsApart) {}

  private final List<Leaf> run;

  /** The qubits that are read, with those that are no target on top. */
  private final int[] order;

  private final int steady;

  private Rotations(List<Leaf> run) {
    this.run = run;
    long changed =
        run.stream().mapToLong(leaf -> Turn.of(leaf).targetMask()).reduce(0, (a, b) -> a | b);
    long read =
        run.stream()
            .mapToLong(leaf -> leaf.qubitMask() & ~Turn.of(leaf).targetMask())
            .reduce(0, (a, b) -> a | b);
    Register ascending = Register.ofMask(read & changed).then(Register.ofMask(read & ~changed));
    order = Diagrams.topDown(ascending);
    steady = Long.bitCount(read & ~changed);
  }

  static boolean accepts(Leaf leaf) {
    return leaf instanceof Multiplexor
        || leaf instanceof GlobalPhase
        || (leaf instanceof Gate gate
            && (gate.kind() == GateKind.RY || gate.kind() == GateKind.RZ));
  }

  /** Lowers the leaves from one index up to, but without, another. */
  static void lower(List<Leaf> leaves, int from, int to, Assembler out) {
    Rotations rotations = new Rotations(leaves.subList(from, to));
    List<Consumer<Assembler>> ways = new ArrayList<>();
    ways.add(
        trial -> {
          ControlledGates gates = new ControlledGates(trial, leaves);
          for (int index = from; index < to; index++) {
            if (leaves.get(index) instanceof Multiplexor multiplexor) {
              Multiplexors.lower(multiplexor, rotations.order, trial);
            } else {
              gates.lower(index);
            }
          }
        });
    ways.addAll(rotations.jointWays());
    out.cheapest(ways);
  }

  private List<Consumer<Assembler>> jointWays() {
    long steps =
        run.stream()
            .mapToLong(leaf -> leaf instanceof Multiplexor table ? table.angles().steps() : 1)
            .sum();
    if (order.length == 0 || steps > MAX_STEPS) {
      return List.of();
    }
    Diagrams diagrams = new Diagrams(order);
    List<Sum> sums = addUp(diagrams);
    List<BitGroup> groups =
        BitGroup.find(diagrams, sums.stream().map(Sum::angles).toList(), steady);
    List<Consumer<Assembler>> ways = new ArrayList<>();
    if (sums.size() < run.size()) {
      ways.add(trial -> lowerSums(diagrams, sums, List.of(), trial));
    }
    if (!groups.isEmpty()) {
      ways.add(trial -> lowerSums(diagrams, sums, groups, trial));
    }
    return ways;
  }

  private List<Sum> addUp(Diagrams diagrams) {
    Deque<Sum> sums = new ArrayDeque<>();
    for (Leaf leaf : run) {
      Node angles = diagrams.of(leaf);
      Sum sum = new Sum(Turn.of(leaf), angles, angles.paths);
      Sum last = sums.peekLast();
      if (last != null && last.turn.equals(sum.turn)) {
        Sum total =
            new Sum(sum.turn, diagrams.plus(last.angles, angles), last.pathsApart + angles.paths);
        if (total.angles.paths <= MAX_GROWTH * total.pathsApart) {
          sums.removeLast();
          sum = total;
        }
      }
      sums.addLast(sum);
    }
    return List.copyOf(sums);
  }

  private void lowerSums(Diagrams diagrams, List<Sum> sums, List<BitGroup> groups, Assembler out) {
    int[] qubits = order.clone();
    Deque<Runnable> undo = new ArrayDeque<>();
    groups.forEach(group -> undo.push(group.compute(out, qubits)));
    Diagrams renamed = new Diagrams(qubits);
    for (Sum sum : sums) {
      Node angles = sum.angles;
      for (BitGroup group : groups) {
        angles = group.summarized(diagrams, angles);
      }
      Diagrams own = new Diagrams(renamed.support(angles));
      new RotationPlan(sum.turn, own, own.copy(angles, renamed)).reordered().emit(out);
    }
    out.chain.clear();
    undo.forEach(Runnable::run);
  }
}
