package org.qsvt4j.emulator;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.PermutationTable;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.Repeat;

/** Seeded nodes of every kind, of any width, on any qubits and under any controls. */
public final class RandomNodes {
  /** What a node can be. */
  public enum Kind {
    GATE,
    PHASE,
    MULTIPLEXOR,
    ADDITION,
    PERMUTATION,
    CALL,
    REPEAT
  }

  private final Random random;

  public RandomNodes(long seed) {
    random = new Random(seed);
  }

  /** Returns gates that leave every amplitude non-zero and different, so that no slip can hide. */
  public List<Op> scramble(int qubits) {
    List<Op> ops = new ArrayList<>();
    for (int qubit = 0; qubit < qubits; qubit++) {
      ops.add(Gate.of(GateKind.RY, 1 + random.nextDouble(), qubit));
      ops.add(Gate.of(GateKind.P, 6 * random.nextDouble(), qubit));
    }
    return ops;
  }

  /** Returns mostly gates, so that there is much to fuse, with every other kind among them. */
  public Circuit circuit(int qubits, int length) {
    return new Circuit(
        "random",
        qubits,
        IntStream.range(0, length)
            .mapToObj(k -> node(random.nextInt(4) > 0 ? Kind.GATE : pick(Kind.values()), qubits))
            .toList());
  }

  public Op node(Kind kind, int qubits) {
    Register order = Register.of(IntArrays.shuffle(IntStream.range(0, qubits).toArray(), random));
    int width = kind == Kind.GATE ? 1 : 1 + random.nextInt(qubits);
    Register own = order.slice(0, width);
    int controlCount =
        random.nextInt(1 + (random.nextInt(4) == 0 ? qubits - width : Math.min(1, qubits - width)));
    Controls controls =
        Controls.equalTo(order.slice(width, width + controlCount), random.nextLong());
    GateKind gate = pick(GateKind.values());
    return switch (kind) {
      case GATE -> new Gate(gate, gate.hasAngle() ? angle() : 0, own.get(0), controls);
      case PHASE -> new GlobalPhase(angle(), controls);
      case MULTIPLEXOR ->
          new Multiplexor(
              random.nextBoolean() ? GateKind.RY : GateKind.RZ,
              own.get(0),
              own.slice(1, width),
              table(width - 1),
              controls);
      case ADDITION -> new AddConstant(own, random.nextLong(), controls);
      case PERMUTATION -> new Permutation(own, permutation(width), controls);
      case CALL -> new Call(circuit(width, 4), own, random.nextBoolean(), controls);
      case REPEAT -> new Repeat(random.nextInt(4), circuit(width, 3));
    };
  }

  /** Zero, half and whole turns are common, because engines treat them apart. */
  private double angle() {
    return random.nextInt(3) == 0 ? Math.PI * (random.nextInt(5) - 2) : 3 * random.nextGaussian();
  }

  private AngleTable table(int bits) {
    AngleTable.Builder table = AngleTable.builder();
    int stride = 1 << random.nextInt(bits + 1);
    for (int key = 0; key < 1 << bits; key += 1 + random.nextInt(stride)) {
      table.put(key, angle());
    }
    return table.build();
  }

  private PermutationTable permutation(int bits) {
    int count = 1 + random.nextInt(1 << bits);
    return PermutationTable.of(someValues(bits, count), someValues(bits, count));
  }

  private long[] someValues(int bits, int count) {
    return Arrays.stream(IntArrays.shuffle(IntStream.range(0, 1 << bits).toArray(), random))
        .limit(count)
        .asLongStream()
        .toArray();
  }

  private <T> T pick(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
