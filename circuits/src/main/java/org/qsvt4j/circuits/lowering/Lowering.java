package org.qsvt4j.circuits.lowering;

import java.util.List;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.QsvtSequence;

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

  private static final class Blocks extends TreeFold<Block> {
    Blocks(int qubits) {
      super(qubits);
    }

    @Override
    Block straight(List<Leaf> leaves) {
      return Block.of(LeafLowering.lower(leaves, qubits));
    }

    @Override
    Block sequence(QsvtSequence sequence) {
      return SequenceLowering.lower(sequence, qubits);
    }

    @Override
    Block series(List<Block> parts) {
      return Block.Series.of(parts);
    }

    @Override
    Block inverse(Block body) {
      return new Block.Inverse(body);
    }

    @Override
    Block loop(long times, Block body) {
      return new Block.Loop(times, body);
    }
  }
}
