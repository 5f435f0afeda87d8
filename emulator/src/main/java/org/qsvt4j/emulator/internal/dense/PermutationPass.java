package org.qsvt4j.emulator.internal.dense;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import org.qsvt4j.circuits.Permutation;
import org.qsvt4j.circuits.PermutationTable;
import org.qsvt4j.emulator.internal.SubsetWorkers;

/** A permutation as a list of exchanges, which touch only the amplitudes that move. */
final class PermutationPass extends WholeStatePass {
  /** Qubits that the innermost loop runs over, because their amplitudes are neighbours. */
  private static final long NEAR = 0xff;

  private final long controlOnes;

  /** Pairs of basis states, in which the qubits outside the register are zero. */
  private final long[] exchanges;

  PermutationPass(Permutation permutation) {
    super(permutation);
    controlOnes = permutation.controls().ones();
    PermutationTable table = permutation.table();
    LongArrayList pairs = new LongArrayList();
    LongOpenHashSet done = new LongOpenHashSet();
    for (int k = 0; k < table.movedCount(); k++) {
      long first = table.moved(k);
      if (done.add(first)) {
        for (long next = table.apply(first); done.add(next); next = table.apply(next)) {
          pairs.add(permutation.register().deposit(first));
          pairs.add(permutation.register().deposit(next));
        }
      }
    }
    exchanges = pairs.toLongArray();
  }

  @Override
  void run(Amplitudes state, SubsetWorkers workers) {
    long free = state.reached() & ~qubitMask();
    long near = free & NEAR;
    workers.forEachSubset(
        free & ~NEAR,
        (long) exchanges.length << Long.bitCount(near),
        (worker, far) -> exchange(state, far | controlOnes, near));
  }

  private void exchange(Amplitudes state, long base, long near) {
    for (int k = 0; k < exchanges.length; k += 2) {
      long low = 0;
      do {
        state.exchange(base | low | exchanges[k], base | low | exchanges[k + 1]);
        low = (low - near) & near;
      } while (low != 0);
    }
  }
}
