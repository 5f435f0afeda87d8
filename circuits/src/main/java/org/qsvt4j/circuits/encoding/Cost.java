package org.qsvt4j.circuits.encoding;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.qsvt4j.circuits.AddConstant;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Permutation;

/**
 * A quick estimate of the CNOTs that an oracle lowers to, for comparing designs.
 *
 * @param perCall what each call costs, with its projector-controlled rotation
 * @param once what the gates at its two ends cost, which cancel between a call and its adjoint
 */
record Cost(double perCall, double once) {
  /** A relative-phase Toffoli, computed and uncomputed. */
  private static final int PER_CONTROL = 6;

  static Cost of(BlockEncoding oracle) {
    List<Leaf> leaves = new ArrayList<>();
    oracle.circuit().forEachLeaf(leaves::add);
    int from = 0;
    int to = leaves.size();
    while (from < to && (leaves.get(from).flipMask() & oracle.ancillaMask()) == 0) {
      from++;
    }
    while (to > from && (leaves.get(to - 1).flipMask() & oracle.ancillaMask()) == 0) {
      to--;
    }
    double inner = of(leaves.subList(from, to));
    return new Cost(inner + controlled(oracle.ancillas()), of(leaves) - inner);
  }

  static double of(List<Leaf> leaves) {
    double sum = 0;
    for (Leaf leaf : leaves) {
      sum += of(leaf);
    }
    return sum;
  }

  private static double of(Leaf leaf) {
    int controls = leaf.controls().count();
    if (leaf instanceof Multiplexor table) {
      int bits = table.selector().size();
      return Math.min(
          Math.pow(2, bits + Math.min(1, controls)) + controlled(controls),
          table.angles().steps() * controlled(bits + controls));
    }
    if (leaf instanceof AddConstant add) {
      int bits = add.register().size() - Long.numberOfTrailingZeros(add.constant());
      long signedDigits = (3 * add.constant() ^ add.constant()) >>> 1;
      return Long.bitCount(signedDigits & ((1L << add.register().size()) - 1))
          * (bits + controlled(bits - 1 + controls));
    }
    if (leaf instanceof Permutation permutation) {
      return permutation.table().movedCount() * controlled(permutation.register().size());
    }
    if (leaf instanceof Gate gate) {
      return controlled(controls) - (gate.kind().hasAngle() || controls == 0 ? 0 : 1);
    }
    return controlled(controls - 1);
  }

  private static double controlled(int controls) {
    return controls <= 0 ? 0 : 2 + PER_CONTROL * (controls - 1);
  }

  /** The 1 stands for the one-qubit gates, so that of two free oracles the smaller α wins. */
  double total(double calls) {
    return calls * (perCall + 1) + once;
  }

  /** Returns the oracle whose calls cost least. They must all have about the same α. */
  static BlockEncoding cheapest(List<BlockEncoding> oracles) {
    return Collections.min(oracles, Comparator.comparingDouble(oracle -> of(oracle).perCall));
  }
}
