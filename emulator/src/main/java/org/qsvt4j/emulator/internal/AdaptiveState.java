package org.qsvt4j.emulator.internal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.internal.dense.DenseState;
import org.qsvt4j.linalg.ComplexVector;

/** A state that is sparse until so many amplitudes are non-zero that a dense one is faster. */
public final class AdaptiveState implements Engine {
  /** One sparse amplitude costs about as much as 2 to this power dense ones. */
  private static final int SPARSE_COST_BITS = 7;

  /** Up to here a dense state is fast, whatever the circuit. */
  private static final int SMALL_QUBITS = 14;

  private final int qubits;
  private final int threads;
  private final long mostSparse;
  private Engine current;

  /** What the sparse state had dropped when it was replaced. */
  private double droppedWeight;

  AdaptiveState(int qubits, int threads) {
    this.threads = threads;
    this.qubits = qubits;
    mostSparse =
        qubits > SMALL_QUBITS && DenseState.fits(qubits)
            ? 1L << (qubits - SPARSE_COST_BITS)
            : Long.MAX_VALUE;
    current = qubits <= SMALL_QUBITS ? new DenseState(qubits, threads) : SparseState.zero();
  }

  public Backend backend() {
    return current instanceof SparseState ? Backend.SPARSE : Backend.DENSE;
  }

  /** It is the same before and after the change, so that a resumed run cuts the same batches. */
  @Override
  public int batchSize() {
    return DenseState.batchSize(qubits);
  }

  @Override
  public Runnable prepare(List<Leaf> leaves) {
    return new Runnable() {
      private Runnable dense;

      @Override
      public void run() {
        if (current instanceof SparseState sparse) {
          runWhileSparse(sparse, leaves);
          return;
        }
        if (dense == null) {
          dense = current.prepare(leaves);
        }
        dense.run();
      }
    };
  }

  private void runWhileSparse(SparseState sparse, List<Leaf> leaves) {
    for (int k = 0; k < leaves.size(); k++) {
      sparse.apply(leaves.get(k));
      if (sparse.size > mostSparse) {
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
    current = in.readBoolean() ? new DenseState(qubits, threads) : SparseState.zero();
    droppedWeight = in.readDouble();
    current.load(in);
  }
}
