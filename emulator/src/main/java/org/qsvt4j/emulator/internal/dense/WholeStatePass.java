package org.qsvt4j.emulator.internal.dense;

import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.emulator.internal.SubsetWorkers;

/** A table that is too wide for a tile, and so makes its own pass over the state. */
abstract sealed class WholeStatePass implements DenseStep permits PermutationPass, MultiplexorPass {
  private final Leaf leaf;

  WholeStatePass(Leaf leaf) {
    this.leaf = leaf;
  }

  @Override
  public final long flipMask() {
    return leaf.flipMask();
  }

  @Override
  public final long qubitMask() {
    return leaf.qubitMask();
  }

  abstract void run(Amplitudes state, SubsetWorkers workers);
}
