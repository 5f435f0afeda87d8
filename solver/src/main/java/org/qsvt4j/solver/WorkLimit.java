package org.qsvt4j.solver;

import java.util.Locale;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.circuits.internal.LeafCounter;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.linalg.SparseMatrix;

/** Refuses an emulation that would run for many hours. */
final class WorkLimit {
  /** Updates of an amplitude, of which a core does about 10⁹ a second. */
  private static final double LIMIT = 1e13;

  /** What a step costs however small its state is, in updates. */
  private static final int OVERHEAD = 30;

  /** Strange takes about a millisecond for a gate on ten qubits. */
  private static final int STRANGE_SLOWDOWN = 1000;

  private WorkLimit() {}

  /** Returns the predicted updates of an amplitude. */
  static double predict(QsvtCircuit qsvt, SparseMatrix a, Backend backend) {
    if (backend == Backend.AUTO || backend == Backend.SUBSPACE) {
      return (double) qsvt.angles().degree() * (a.nonZeros() + a.rows() + OVERHEAD);
    }
    double state = Math.pow(2, qsvt.qubits());
    // An oracle's workspace qubits add nothing to a sparse state.
    double stored = backend == Backend.SPARSE ? Math.min(state, 16.0 * a.nonZeros()) : state;
    double updates = (double) LeafCounter.count(qsvt.circuit(), leaf -> 1) * (stored + OVERHEAD);
    return backend == Backend.STRANGE ? STRANGE_SLOWDOWN * updates : updates;
  }

  static boolean allows(double work) {
    return work <= LIMIT;
  }

  static void require(QsvtCircuit qsvt, SparseMatrix a, Backend backend) {
    double work = predict(qsvt, a, backend);
    Angles angles = qsvt.angles();
    if (!allows(work)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "emulating degree %.3g (kappa %.3g) would take %.1e updates, and the limit is %.0e,"
                  + " which is hours; try %s--precondition equilibrate, a smaller --kappa to filter"
                  + " the smallest singular values, or 'resources' for the costs alone; --force"
                  + " (withoutWorkLimit in Java) runs it anyway",
              (double) angles.degree(),
              angles.kappa(),
              work,
              LIMIT,
              allows(predict(qsvt, a, Backend.SUBSPACE)) ? "--backend subspace, " : ""));
    }
  }
}
