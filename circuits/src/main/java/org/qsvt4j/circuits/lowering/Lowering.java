package org.qsvt4j.circuits.lowering;

import java.util.List;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.SignalSequence;
import org.qsvt4j.circuits.lowering.internal.leaves.LeafLowering;
import org.qsvt4j.circuits.lowering.internal.tree.SequenceLowering;
import org.qsvt4j.circuits.lowering.internal.tree.Stretch;
import org.qsvt4j.circuits.lowering.internal.tree.TreeFold;

/**
 * Rewrites circuits in {@code h}, {@code x}, {@code ry}, {@code rz} and CNOT, with as few CNOTs as
 * it can find. Workspace qubits go above the circuit's own, and start and end at zero.
 */
public final class Lowering {
  private Lowering() {}

  /** Lowers a circuit. Time and memory depend on the size of its oracle, and not on its degree. */
  public static LoweredCircuit lower(Circuit circuit) {
    return new LoweredCircuit(
        circuit.name(), circuit.qubits(), new Blocks(circuit.qubits()).fold(circuit));
  }

  /** Returns an oracle with the same block, whose workspace qubits are further ancillas. */
  public static BlockEncoding oracle(BlockEncoding oracle) {
    return new BlockEncoding(
        lower(oracle.circuit()).toCircuit(), oracle.systemQubits(), oracle.alpha());
  }

  private static final class Blocks extends TreeFold<Stretch> {
    Blocks(int qubits) {
      super(qubits);
    }

    @Override
    public Stretch straight(List<Leaf> leaves) {
      return Stretch.of(LeafLowering.lower(leaves, qubits));
    }

    @Override
    public Stretch sequence(SignalSequence sequence) {
      return SequenceLowering.lower(sequence, qubits);
    }

    @Override
    public Stretch series(List<Stretch> parts) {
      return Stretch.Series.of(parts);
    }

    @Override
    public Stretch inverse(Stretch body) {
      return new Stretch.Inverse(body);
    }

    @Override
    public Stretch loop(long times, Stretch body) {
      return new Stretch.Loop(times, body);
    }
  }
}
