package org.qsvt4j.emulator;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.PermutationTable;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/** Seeded circuits and vectors for tests. */
final class RandomCircuits {
  private RandomCircuits() {}

  static Circuit of(int qubits, int length, Random random) {
    return new Circuit(
        "random",
        qubits,
        IntStream.range(0, length).<Op>mapToObj(k -> leaf(qubits, random)).toList());
  }

  static ComplexVector vector(int size, Random random) {
    return ComplexVector.generate(
        size, i -> new Complex(random.nextGaussian(), random.nextGaussian()));
  }

  /** Returns any kind of leaf, with any mix of controls, on at least three qubits. */
  static Leaf leaf(int qubits, Random random) {
    Register order = Register.of(IntArrays.shuffle(IntStream.range(0, qubits).toArray(), random));
    Register three = order.slice(0, 3);
    int kind = random.nextInt(10);
    int first = kind < 3 ? 3 : 1;
    Controls controls =
        Controls.equalTo(
            order.slice(first, first + random.nextInt(Math.min(3, qubits - first) + 1)),
            random.nextLong());
    GateKind gate = GateKind.values()[random.nextInt(GateKind.values().length)];
    return switch (kind) {
      case 0 -> new AddConstant(three, random.nextInt(8), controls);
      case 1 ->
          new Permutation(
              three,
              PermutationTable.of(new long[] {0, 3, 5}, new long[] {3, 6, random.nextInt(3)}),
              controls);
      case 2 ->
          new Multiplexor(
              random.nextBoolean() ? GateKind.RY : GateKind.RZ,
              three.get(0),
              three.slice(1, 3),
              AngleTable.of(random.ints(4, -1, 3).asDoubleStream().toArray()),
              controls);
      case 3 -> new GlobalPhase(random.nextGaussian(), controls);
      default ->
          new Gate(gate, gate.hasAngle() ? 3 * random.nextGaussian() : 0, order.get(0), controls);
    };
  }
}
