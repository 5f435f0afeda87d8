package org.qsvt4j.circuits;

import java.util.List;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.PhaseSequence;

/**
 * The rotations for θ_d, …, θ₀ with an oracle call between each two. The calls alternate, and the
 * last is the adjoint. The signal qubit is the one just above the oracle's. This is the node of a
 * {@link SingularValueTransform}.
 */
public sealed interface SignalSequence extends Op permits QsvtSequence, GeneralSequence {
  /** Returns the node, which is a {@link QsvtSequence} for an inversion without a control. */
  static SignalSequence of(BlockEncoding oracle, PhaseSequence phases, Controls control) {
    if (control.count() > 1 || (control.mask() & (2L << oracle.qubits()) - 1) != 0) {
      throw new IllegalArgumentException(
          "a sequence takes at most one control, above its signal qubit " + oracle.qubits());
    }
    return phases instanceof Angles angles && control.count() == 0
        ? new QsvtSequence(oracle, angles)
        : new GeneralSequence(oracle, phases, control);
  }

  BlockEncoding oracle();

  /** Returns the angles, of either parity. */
  PhaseSequence phases();

  /**
   * Returns at most one qubit above the signal, which controls the rotations alone. Where it fails,
   * the calls cancel in pairs, and an odd degree leaves the last one.
   */
  Controls control();

  default int signalQubit() {
    return oracle().qubits();
  }

  /**
   * Returns the projector-controlled rotation by φ = θ + π/2, times i. The quarter turn is an exact
   * Z gate, because adding π/2 would round θ's digits away. Its adjoint is the rotation for −θ.
   */
  default List<Gate> rotation(double theta) {
    Gate flip = Gate.of(GateKind.X, signalQubit()).when(new Controls(0, oracle().ancillaMask()));
    return List.of(
        flip,
        new Gate(GateKind.RZ, 2 * theta, signalQubit(), control()),
        new Gate(GateKind.Z, 0, signalQubit(), control()),
        flip);
  }

  /** Visits each rotation and oracle call, in the order in which they run. */
  default void forEachStep(boolean adjoint, QsvtSequence.StepVisitor visitor) {
    double[] buffer = new double[(int) Math.min(phases().size(), 1024)];
    long parityOfAdjoints = adjoint ? 0 : phases().degree() % 2;
    // The angles are symmetric, so both directions read them from the front.
    for (long first = 0; first < phases().size(); first += buffer.length) {
      int count = (int) Math.min(buffer.length, phases().size() - first);
      phases().read(first, buffer, 0, count);
      for (int k = 0; k < count; k++) {
        if (first + k > 0) {
          visitor.oracle((first + k) % 2 == parityOfAdjoints);
        }
        visitor.rotation(adjoint ? -buffer[k] : buffer[k]);
      }
    }
  }

  @Override
  default long qubitMask() {
    return (2L << signalQubit()) - 1 | control().mask();
  }
}
