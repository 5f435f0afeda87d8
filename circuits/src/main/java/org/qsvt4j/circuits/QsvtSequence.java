package org.qsvt4j.circuits;

import java.util.List;
import org.qsvt4j.estimation.Angles;

/**
 * The rotations for θ_d, …, θ₀ with an oracle call between each two. The calls alternate, and the
 * first and the last are the adjoint. The signal qubit is the one just above the oracle's.
 */
public record QsvtSequence(BlockEncoding oracle, Angles angles) implements Op {
  public int signalQubit() {
    return oracle.qubits();
  }

  /**
   * Returns the projector-controlled rotation by φ = θ + π/2, times i. The quarter turn is an exact
   * Z gate, because adding π/2 would round θ's digits away. Its adjoint is the rotation for −θ.
   */
  public List<Gate> rotation(double theta) {
    Gate flip = Gate.of(GateKind.X, signalQubit()).when(new Controls(0, oracle.ancillaMask()));
    return List.of(
        flip,
        Gate.of(GateKind.RZ, 2 * theta, signalQubit()),
        Gate.of(GateKind.Z, signalQubit()),
        flip);
  }

  /** Visits each rotation and oracle call, in the order in which they run. */
  public void forEachStep(boolean adjoint, StepVisitor visitor) {
    double[] buffer = new double[(int) Math.min(angles.size(), 1024)];
    // The angles are symmetric, so both directions read them from the front.
    for (long first = 0; first < angles.size(); first += buffer.length) {
      int count = (int) Math.min(buffer.length, angles.size() - first);
      angles.read(first, buffer, 0, count);
      for (int k = 0; k < count; k++) {
        if (first + k > 0) {
          visitor.oracle(((first + k) % 2 == 1) != adjoint);
        }
        visitor.rotation(adjoint ? -buffer[k] : buffer[k]);
      }
    }
  }

  @Override
  public long qubitMask() {
    return (2L << signalQubit()) - 1;
  }

  /** Receives the steps of a sequence. */
  public interface StepVisitor {
    void rotation(double theta);

    void oracle(boolean adjoint);
  }
}
