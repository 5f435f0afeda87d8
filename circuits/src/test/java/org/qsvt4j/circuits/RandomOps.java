package org.qsvt4j.circuits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.internal.TableExpansion;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/** Seeded circuits with every kind of node, in the patterns that lowering treats specially. */
public final class RandomOps {
  private final int qubits;
  private final Random random;

  public RandomOps(int qubits, Random random) {
    this.qubits = qubits;
    this.random = random;
  }

  public Circuit circuit(int runs) {
    List<Op> ops = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      Register order = shuffled();
      switch (random.nextInt(7)) {
        case 0 -> ops.addAll(additions(order));
        case 1 -> ops.add(permutation(order));
        case 2, 3 -> ops.addAll(multiplexors(order));
        case 4 -> ops.addAll(toffoliPair(order));
        default -> ops.addAll(gates(order));
      }
    }
    return new Circuit("random", qubits, ops);
  }

  /** Returns a circuit whose state has a different, non-zero amplitude at every basis state. */
  public Circuit scramble() {
    return StatePreparation.of(vector(1 << qubits), qubits);
  }

  public ComplexVector vector(int size) {
    return ComplexVector.generate(
        size, i -> new Complex(random.nextGaussian(), random.nextGaussian()));
  }

  public Register shuffled() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, qubits).boxed().toList());
    Collections.shuffle(order, random);
    return Register.of(order.stream().mapToInt(k -> k).toArray());
  }

  private Controls controls(Register order, int from, long values) {
    return Controls.equalTo(order.slice(from, from + random.nextInt(qubits - from + 1)), values);
  }

  private List<Op> gates(Register order) {
    List<Op> ops = new ArrayList<>();
    long values = random.nextLong();
    for (int k = random.nextInt(5); k >= 0; k--) {
      values ^= random.nextBoolean() ? 1L << random.nextInt(qubits) : 0;
      GateKind kind = GateKind.values()[random.nextInt(GateKind.values().length)];
      double angle =
          random.nextBoolean() ? 5 * random.nextGaussian() : Math.PI / 2 * (random.nextInt(17) - 8);
      ops.add(
          random.nextInt(8) == 0
              ? new GlobalPhase(angle, controls(order, 0, values))
              : new Gate(
                  kind, kind.hasAngle() ? angle : 0, order.get(0), controls(order, 1, values)));
    }
    return ops;
  }

  private List<Op> toffoliPair(Register order) {
    Gate toffoli =
        Gate.of(GateKind.X, order.get(0))
            .when(Controls.equalTo(order.slice(1, Math.min(3, qubits)), random.nextInt(4)));
    return List.of(toffoli, gates(shuffled()).get(0), toffoli);
  }

  private List<Op> additions(Register order) {
    int size = 1 + random.nextInt(qubits);
    List<Op> ops = new ArrayList<>();
    for (int k = random.nextInt(6); k >= 0; k--) {
      long constant = random.nextBoolean() ? random.nextLong() : random.nextInt(3) - 1;
      Controls controls =
          random.nextBoolean()
              ? controls(order, size, random.nextLong())
              : Controls.equalTo(order.slice(size, qubits), k);
      ops.add(new AddConstant(order.slice(0, size), constant, controls));
    }
    return ops;
  }

  private Op permutation(Register order) {
    int size = 1 + random.nextInt(qubits);
    int moved = 1 + random.nextInt(1 + random.nextInt(1 << size));
    PermutationTable table =
        PermutationTable.of(
            random.longs(0, 1 << size).distinct().limit(moved).toArray(),
            random.longs(0, 1 << size).distinct().limit(moved).toArray());
    return new Permutation(
        order.slice(0, size),
        table,
        random.nextBoolean() ? Controls.NONE : controls(order, size, random.nextLong()));
  }

  /** Tables that are dense, linear, or constant but for one or both edges. */
  private List<Op> multiplexors(Register order) {
    int shared = Math.max(0, qubits - 1 - random.nextInt(3));
    int shape = random.nextInt(6);
    int edge = (1 << shared) - 1;
    List<Op> ops = new ArrayList<>();
    for (int target = shared; target < qubits; target++) {
      double[] values = random.doubles(4 << qubits, -7, 7).toArray();
      double[] angles = new double[1 << target];
      Arrays.setAll(
          angles,
          key -> {
            int first = (key & edge) == 0 ? 1 : 0;
            int last = (key & edge) == edge ? 2 : 0;
            int base = 4 * (key >> shared);
            return switch (shape) {
              case 0 -> values[key];
              case 1 -> values[0] + key * values[1] / 8;
              case 2 -> values[base + first];
              case 3 -> values[base + last];
              case 4 -> values[base + first + last];
              default -> values[key] > 5 ? values[key] : values[0];
            };
          });
      for (GateKind kind : List.of(GateKind.RY, GateKind.RZ)) {
        Controls controls =
            random.nextInt(4) == 0 ? controls(order, target + 1, random.nextLong()) : Controls.NONE;
        Multiplexor table =
            new Multiplexor(
                kind, order.get(target), order.slice(0, target), AngleTable.of(angles), controls);
        switch (random.nextInt(4)) {
          case 0 -> TableExpansion.expand(table, ops::add);
          case 1 ->
              TableExpansion.expand(
                  table, gate -> ops.add(new GlobalPhase(((Gate) gate).angle(), gate.controls())));
          default -> ops.add(table);
        }
      }
    }
    return ops;
  }
}
