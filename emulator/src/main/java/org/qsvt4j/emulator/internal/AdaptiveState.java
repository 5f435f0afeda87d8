package org.qsvt4j.emulator.internal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.internal.dense.DenseState;
import org.qsvt4j.emulator.internal.sparse.ShardedState;
import org.qsvt4j.emulator.internal.sparse.SparseState;
import org.qsvt4j.emulator.internal.sparse.SparseStep;
import org.qsvt4j.linalg.ComplexVector;

/** A state that is sparse until so many amplitudes are non-zero that a dense one is faster. */
public final class AdaptiveState implements Engine {
  /** One sparse amplitude costs about as much as 2 to this power dense ones. */
  private static final int SPARSE_COST_BITS = 6;

  /** Up to here a dense state is fast, whatever the circuit. */
  private static final int SMALL_QUBITS = 14;

  private final int qubits;
  private final int threads;
  private final boolean denseFits;
  private Engine current;

  /** What the sparse state had dropped when it was replaced. */
  private double droppedWeight;

  AdaptiveState(int qubits, int threads) {
    this.threads = threads;
    this.qubits = qubits;
    denseFits = DenseState.fits(qubits);
    current = qubits <= SMALL_QUBITS ? new DenseState(qubits, threads) : sparseZero();
  }

  /**
   * Only the plain sparse state can be watched gate by gate; the sharded one is faster when large.
   */
  private Engine sparseZero() {
    return denseFits ? SparseState.zero() : new ShardedState(threads);
  }

  public Backend backend() {
    return current instanceof DenseState ? Backend.DENSE : Backend.SPARSE;
  }

  /** It is the same before and after the change, so that a resumed run cuts the same batches. */
  @Override
  public int batchSize() {
    return DenseState.batchSize(qubits);
  }

  @Override
  public Runnable prepare(List<Leaf> leaves) {
    return new Runnable() {
      private List<SparseStep> steps;
      private Runnable settled;

      @Override
      public void run() {
        if (current instanceof SparseState sparse) {
          if (steps == null) {
            steps = leaves.stream().map(SparseStep::of).toList();
          }
          runWhileSparse(sparse, leaves, steps);
          return;
        }
        if (settled == null) {
          settled = current.prepare(leaves);
        }
        settled.run();
      }
    };
  }

  private void runWhileSparse(SparseState sparse, List<Leaf> leaves, List<SparseStep> steps) {
    for (int k = 0; k < leaves.size(); k++) {
      steps.get(k).applyTo(sparse);
      if (sparse.size > 1L << (qubits - SPARSE_COST_BITS)) {
        current = DenseState.copyOf(sparse, qubits, threads);
        droppedWeight = sparse.droppedWeight();
        current.prepare(leaves.subList(k + 1, leaves.size())).run();
        return;
      }
    }
  }

  @Override
  public ComplexVector first(int count) {
    return current.first(count);
  }

  @Override
  public void forEachNonZero(AmplitudeVisitor visitor) {
    current.forEachNonZero(visitor);
  }

  @Override
  public double droppedWeight() {
    return droppedWeight + current.droppedWeight();
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeBoolean(backend() == Backend.DENSE);
    out.writeDouble(droppedWeight);
    current.save(out);
  }

  @Override
  public void load(DataInput in) throws IOException {
    current = in.readBoolean() ? new DenseState(qubits, threads) : sparseZero();
    droppedWeight = in.readDouble();
    current.load(in);
  }
}
