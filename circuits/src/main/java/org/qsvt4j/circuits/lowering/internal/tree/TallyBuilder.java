package org.qsvt4j.circuits.lowering.internal.tree;

import java.math.BigInteger;
import java.util.Arrays;
import org.qsvt4j.circuits.lowering.internal.gates.GateSink;
import org.qsvt4j.circuits.lowering.internal.gates.NativeGate;
import org.qsvt4j.circuits.lowering.internal.tree.GateTally.Count;

/** Makes the {@link GateTally} of gates that come one at a time. */
public final class TallyBuilder implements GateSink {
  private static final int NO_PATH = Integer.MIN_VALUE;

  /** How near an angle must be to a multiple of π/4 to need no synthesis. */
  private static final double ROUNDING = 4e-15;

  private final long[] counts = new long[Count.values().length];
  private final int[][] paths;

  /** The gates on each qubit that are not yet in its paths. */
  private final int[] pending;

  public TallyBuilder(int width) {
    paths = new int[width][width];
    pending = new int[width];
    for (int qubit = 0; qubit < width; qubit++) {
      Arrays.fill(paths[qubit], NO_PATH);
      paths[qubit][qubit] = 0;
    }
  }

  void add(Count count, long more) {
    counts[count.index()] += more;
  }

  @Override
  public void accept(NativeGate kind, int target, int control, double angle) {
    if (control == NO_CONTROL) {
      gate(target);
    } else {
      gate(target, control);
    }
    if (kind.isRotation()) {
      add(Count.ROTATIONS, 1);
      double eighths = Math.rint(angle / (Math.PI / 4));
      if (!(Math.abs(angle - eighths * (Math.PI / 4)) < ROUNDING)) {
        add(Count.ARBITRARY_ROTATIONS, 1);
      } else if (eighths % 2 != 0) {
        add(Count.T_ROTATIONS, 1);
      }
    }
  }

  /** Adds one gate on one or more qubits. */
  void gate(int... qubits) {
    add(Count.GATES, 1);
    if (qubits.length > 1) {
      add(qubits.length == 2 ? Count.TWO_QUBIT_GATES : Count.WIDER_GATES, 1);
      int[] longest = paths[qubits[0]];
      for (int k = 1; k < qubits.length; k++) {
        int[] other = paths[qubits[k]];
        int lead = pending[qubits[0]];
        int otherLead = pending[qubits[k]];
        for (int from = 0; from < longest.length; from++) {
          longest[from] = Math.max(longest[from] + lead, other[from] + otherLead);
        }
        pending[qubits[0]] = 0;
      }
      for (int k = 1; k < qubits.length; k++) {
        System.arraycopy(longest, 0, paths[qubits[k]], 0, longest.length);
        pending[qubits[k]] = 1;
      }
    }
    pending[qubits[0]]++;
  }

  public GateTally build() {
    BigInteger[][] lengths = new BigInteger[paths.length][paths.length];
    for (int to = 0; to < paths.length; to++) {
      for (int from = 0; from < paths.length; from++) {
        lengths[to][from] =
            paths[to][from] < 0 ? null : BigInteger.valueOf(paths[to][from] + (long) pending[to]);
      }
    }
    return new GateTally(
        Arrays.stream(counts).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new), lengths);
  }
}
