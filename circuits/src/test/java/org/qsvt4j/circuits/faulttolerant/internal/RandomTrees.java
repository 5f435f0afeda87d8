package org.qsvt4j.circuits.faulttolerant.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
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
import org.qsvt4j.circuits.SingularValueTransform;
import org.qsvt4j.circuits.SolverCircuit;
import org.qsvt4j.estimation.PhaseSequence;

/** Seeded circuits with every kind of node. */
final class RandomTrees {
  private final SplittableRandom random;
  private final double[] favourites;

  RandomTrees(long seed) {
    random = new SplittableRandom(seed);
    double angle = random.nextDouble(3);
    favourites =
        new double[] {0, angle, -angle, Math.PI - angle, Math.PI, Math.PI / 2, -Math.PI / 4};
  }

  Circuit leaves(int qubits, int count) {
    List<Op> ops = new ArrayList<>();
    while (ops.size() < count) {
      int[] order = shuffled(qubits);
      int choice = random.nextInt(8);
      GateKind kind = GateKind.values()[random.nextInt(GateKind.values().length)];
      // Runs of one kind on one target are what the designs gather.
      for (int k = choice < 5 ? random.nextInt(1, 7) : 1; k > 0; k--) {
        ops.add(leaf(choice, kind, order));
      }
    }
    return new Circuit("leaves", qubits, ops);
  }

  private Leaf leaf(int choice, GateKind kind, int[] order) {
    int width = random.nextInt(1, order.length + 1);
    Register all = Register.of(order);
    Controls others = controls(all.slice(width, order.length));
    return switch (choice) {
      case 4 -> new GlobalPhase(angle(), controls(all));
      case 5 -> new AddConstant(all.slice(0, width), random.nextLong(), others);
      case 6 -> new Permutation(all.slice(0, width), permutation(1 << width), others);
      case 7 ->
          new Multiplexor(
              random.nextBoolean() ? GateKind.RY : GateKind.RZ,
              order[0],
              all.slice(1, width),
              AngleTable.of(DoubleStream.generate(this::angle).limit(1L << (width - 1)).toArray()),
              others);
      default -> {
        GateKind chosen = choice == 0 ? GateKind.RY : kind;
        yield new Gate(
            chosen,
            chosen.hasAngle() ? angle() : 0,
            order[0],
            controls(all.slice(1, order.length)));
      }
    };
  }

  /** Returns a solver of either parity, perhaps amplified, controlled, moved and inverted. */
  Circuit solver() {
    BlockEncoding oracle = new BlockEncoding(leaves(4, 8), 2, 1);
    double[] theta = new double[random.nextInt(1, 7)];
    for (int k = 0; 2 * k < theta.length; k++) {
      theta[k] = angle();
      theta[theta.length - 1 - k] = theta[k];
    }
    SingularValueTransform transform = SingularValueTransform.of(oracle, PhaseSequence.of(theta));
    SolverCircuit solver = new SolverCircuit(leaves(2, 2), transform, 2, random.nextInt(3));
    Circuit body = (random.nextBoolean() ? solver.when(Controls.onZeros(5)) : solver).circuit();
    Register order = Register.of(shuffled(6));
    Call call =
        new Call(
            body,
            order.slice(0, body.qubits()),
            random.nextBoolean(),
            controls(order.slice(body.qubits(), 6)));
    return Circuit.of("wrapped", 6, Gate.of(GateKind.H, order.get(5)), call);
  }

  PermutationTable permutation(int size) {
    return PermutationTable.of(
        LongStream.range(0, size).toArray(),
        Arrays.stream(shuffled(size)).asLongStream().toArray());
  }

  private double angle() {
    return random.nextInt(4) == 0
        ? random.nextDouble(-7, 7)
        : favourites[random.nextInt(favourites.length)];
  }

  private Controls controls(Register among) {
    long mask = among.mask() & random.nextLong();
    long ones = mask & random.nextLong();
    return new Controls(ones, mask & ~ones);
  }

  private int[] shuffled(int size) {
    int[] order = new int[size];
    for (int k = 0; k < size; k++) {
      int other = random.nextInt(k + 1);
      order[k] = order[other];
      order[other] = k;
    }
    return order;
  }
}
