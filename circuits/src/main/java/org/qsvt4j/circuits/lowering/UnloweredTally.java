package org.qsvt4j.circuits.lowering;

import java.util.List;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.QsvtSequence;
import org.qsvt4j.circuits.internal.TableExpansion;

/** Counts a circuit's own gates, with its tables written out and any number of controls on each. */
final class UnloweredTally extends TreeFold<Tally> {
  UnloweredTally(int qubits) {
    super(qubits);
  }

  @Override
  Tally straight(List<Leaf> leaves) {
    TallyBuilder tally = new TallyBuilder(qubits);
    leaves.forEach(leaf -> TableExpansion.expand(leaf, gate -> count(gate, tally)));
    return tally.build();
  }

  private static void count(Leaf leaf, TallyBuilder tally) {
    int[] qubits = new int[Long.bitCount(leaf.qubitMask())];
    long rest = leaf.qubitMask();
    for (int k = 0; k < qubits.length; k++, rest &= rest - 1) {
      qubits[k] = Long.numberOfTrailingZeros(rest);
    }
    if (qubits.length > 0) {
      tally.gate(qubits);
    }
    if (leaf instanceof Gate gate) {
      tally.add(Tally.Count.ROTATIONS, gate.kind().hasAngle() ? 1 : 0);
      tally.add(Tally.Count.TOFFOLIS, gate.kind() == GateKind.X && qubits.length > 2 ? 1 : 0);
    }
  }

  @Override
  Tally sequence(QsvtSequence sequence) {
    return Tally.alternating(
        straight(List.copyOf(sequence.rotation(0))),
        fold(sequence.oracle().circuit()),
        sequence.phases().degree());
  }

  @Override
  Tally series(List<Tally> parts) {
    return parts.stream().reduce(Tally.EMPTY, Tally::then);
  }

  @Override
  Tally inverse(Tally body) {
    return body.reversed();
  }

  @Override
  Tally loop(long times, Tally body) {
    return body.times(times);
  }
}
