package org.qsvt4j.solver;

import java.util.Locale;
import org.qsvt4j.circuits.SolverCircuit;
import org.qsvt4j.circuits.internal.LeafCounter;
import org.qsvt4j.circuits.operators.Operator;
import org.qsvt4j.emulator.Backend;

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
  private static double predict(SolverCircuit qsvt, EncodedSystem system, Backend backend) {
    Operator a = system.scaled().problem().operator();
    if (backend == Backend.AUTO || backend == Backend.SUBSPACE) {
      return (double) qsvt.phases().degree() * (a.estimatedNonZeros() + a.rows() + OVERHEAD);
    }
    double state = Math.pow(2, qsvt.qubits());
    // An oracle's workspace qubits add nothing to a sparse state.
    double stored =
        backend == Backend.SPARSE ? Math.min(state, 16.0 * a.estimatedNonZeros()) : state;
    double updates = (double) LeafCounter.count(qsvt.circuit(), leaf -> 1) * (stored + OVERHEAD);
    return backend == Backend.STRANGE ? STRANGE_SLOWDOWN * updates : updates;
  }

  static boolean allows(
      SolverCircuit circuit, EncodedSystem system, Solver settings, Backend backend) {
    return system.scaled().isEmulable()
        && (!settings.limitsWork || predict(circuit, system, backend) <= LIMIT);
  }

  static void require(
      SolverCircuit circuit, EncodedSystem system, Solver settings, Backend backend) {
    system.scaled().requireEmulable();
    if (!allows(circuit, system, settings, backend)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "emulating degree %.3g (kappa %.3g) would take %.1e updates, and the limit is %.0e,"
                  + " which is hours; try %s%sa smaller withKappa to filter the smallest singular"
                  + " values, or Resources for the costs alone; withoutWorkLimit() runs it anyway",
              (double) circuit.phases().degree(),
              system.kappa(),
              predict(circuit, system, backend),
              LIMIT,
              allows(circuit, system, settings, Backend.SUBSPACE) ? "Emulator.of(SUBSPACE), " : "",
              system.gainsByEquilibration() ? "withPreconditioner(EQUILIBRATE), " : ""));
    }
  }
}
