package org.qsvt4j.emulator.internal.strange;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Register;
import org.redfx.strange.Block;
import org.redfx.strange.ControlledBlockGate;
import org.redfx.strange.Step;
import org.redfx.strange.gate.SingleQubitMatrixGate;
import org.redfx.strange.gate.Swap;
import org.redfx.strange.gate.X;

/**
 * Spells gates in the few of Strange 0.1.3's that are right everywhere. Its RotationZ is only a
 * phase and its Toffoli is wrong on some placements, so a controlled gate is moved to the lowest
 * qubits and built there as nested controlled blocks.
 */
final class StrangeSteps {
  private StrangeSteps() {}

  /**
   * Returns fresh steps for a {@link Gate} or {@link GlobalPhase}; Strange mutates what it runs.
   */
  static List<Step> of(Leaf leaf) {
    if (leaf instanceof Gate gate) {
      return controlled(gate.matrix(), gate.target(), gate.controls());
    }
    double cos = Math.cos(((GlobalPhase) leaf).angle());
    double sin = Math.sin(((GlobalPhase) leaf).angle());
    Controls controls = leaf.controls();
    if (controls.count() == 0) {
      return controlled(new double[] {cos, sin, 0, 0, 0, 0, cos, sin}, 0, controls);
    }
    long bit = Long.lowestOneBit(controls.mask());
    return controlled(
        (controls.ones() & bit) == 0
            ? new double[] {cos, sin, 0, 0, 0, 0, 1, 0}
            : new double[] {1, 0, 0, 0, 0, 0, cos, sin},
        Long.numberOfTrailingZeros(bit),
        new Controls(controls.ones() & ~bit, controls.zeros() & ~bit));
  }

  private static List<Step> controlled(double[] matrix, int target, Controls controls) {
    if (controls.count() == 0) {
      return List.of(new Step(matrixGate(target, matrix)));
    }
    List<Supplier<Step>> moves = new ArrayList<>();
    Register negative = Register.ofMask(controls.zeros());
    IntStream.range(0, negative.size())
        .forEach(k -> moves.add(() -> new Step(new X(negative.get(k)))));
    Register wanted = Register.of(target).then(Register.ofMask(controls.mask()));
    List<Integer> qubitAt = new ArrayList<>(IntStream.range(0, Long.SIZE).boxed().toList());
    for (int k = 0; k < wanted.size(); k++) {
      int to = k;
      int from = qubitAt.indexOf(wanted.get(k));
      if (from != to) {
        Collections.swap(qubitAt, from, to);
        moves.add(() -> new Step(new Swap(to, from)));
      }
    }
    org.redfx.strange.Gate gate = matrixGate(0, matrix);
    for (int control = 1; control < wanted.size(); control++) {
      Block block = new Block(control);
      block.addStep(new Step(gate));
      gate = new ControlledBlockGate<>(block, 0, control);
    }
    List<Step> steps = new ArrayList<>();
    moves.forEach(move -> steps.add(move.get()));
    steps.add(new Step(gate));
    Collections.reverse(moves);
    moves.forEach(move -> steps.add(move.get()));
    return steps;
  }

  private static SingleQubitMatrixGate matrixGate(int qubit, double[] m) {
    org.redfx.strange.Complex[][] entries = new org.redfx.strange.Complex[2][2];
    for (int k = 0; k < 4; k++) {
      entries[k / 2][k % 2] = new org.redfx.strange.Complex(m[2 * k], m[2 * k + 1]);
    }
    return new SingleQubitMatrixGate(qubit, entries);
  }
}
