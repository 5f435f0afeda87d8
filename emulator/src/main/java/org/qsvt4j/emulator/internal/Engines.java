package org.qsvt4j.emulator.internal;

import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Progress;
import org.qsvt4j.emulator.internal.dense.DenseState;
import org.qsvt4j.emulator.internal.sparse.ShardedState;
import org.qsvt4j.emulator.internal.strange.StrangeState;

/** Makes the engine of each gate-by-gate backend. */
public final class Engines {
  private Engines() {}

  /** Returns |0…0⟩, or refuses a circuit that is too large for the backend. */
  public static Engine create(Backend backend, Circuit circuit, int threads, Progress progress) {
    return switch (backend) {
      case AUTO -> new AdaptiveState(circuit.qubits(), threads);
      case SPARSE -> new ShardedState(threads);
      case DENSE -> new DenseState(circuit.qubits(), threads);
      case STRANGE -> StrangeState.forCircuit(circuit, progress);
      case SUBSPACE, SPECTRAL ->
          throw new IllegalArgumentException(backend + " does not run gate by gate");
    };
  }
}
