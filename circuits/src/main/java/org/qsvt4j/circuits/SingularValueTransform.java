package org.qsvt4j.circuits;

import java.util.ArrayList;
import java.util.List;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.linalg.Complex;

/**
 * Applies the polynomial P of a phase sequence to the singular values of an oracle's block B = UΣV†
 * (Gilyén, Su, Low and Wiebe, arXiv:1806.01838).
 *
 * <p>The two values of the signal qubit run the sequence for θ and for −θ, and Hadamards around it
 * take their difference, which is the real polynomial P. The fast backends find these nodes
 * wherever they stand in a circuit.
 *
 * @param oracle the block encoding of B
 * @param phases the angles of P
 * @param control at most one qubit above the signal. It costs no control on the sequence's calls.
 */
public record SingularValueTransform(BlockEncoding oracle, PhaseSequence phases, Controls control) {
  public static SingularValueTransform of(BlockEncoding oracle, PhaseSequence phases) {
    return new SingularValueTransform(oracle, phases, Controls.NONE);
  }

  /** Returns the number of qubits: the oracle's, the signal, and up to the control if any. */
  public int qubits() {
    return Math.max(oracle.qubits() + 1, Long.SIZE - Long.numberOfLeadingZeros(control.mask()));
  }

  /** Returns the factor on the block of {@link #ops}: −i at an odd degree and i at an even one. */
  public Complex phase() {
    return new Complex(0, isOdd() ? -1 : 1);
  }

  /**
   * Returns the nodes whose block is {@link #phase} times V·P(Σ)·U† at an odd degree, as inversion
   * needs it, and times V·P(Σ)·V† at an even one. Where the control fails they do nothing.
   */
  public List<Op> ops() {
    int signal = oracle.qubits();
    List<Op> ops = new ArrayList<>();
    if (isOdd() && control.count() > 0) {
      // Without its rotations, the sequence is one call of the adjoint.
      Controls fails = new Controls(/* ones= */ control.zeros(), /* zeros= */ control.ones());
      ops.add(new Call(oracle.circuit(), Register.range(0, signal), false, fails));
    }
    ops.add(Gate.of(GateKind.H, signal));
    ops.add(SignalSequence.of(oracle, phases, control));
    if (isOdd()) {
      ops.add(Gate.of(GateKind.Z, signal).when(control));
    }
    ops.add(Gate.of(GateKind.H, signal));
    return ops;
  }

  /**
   * Returns the block encoding, with α = 1 and no further phase, of U·P(Σ)·V† at an odd degree and
   * V·P(Σ)·V† at an even one. For a Hermitian B both are P(B).
   *
   * @throws IllegalStateException if this transform has a control
   */
  public BlockEncoding blockEncoding() {
    if (control.count() > 0) {
      throw new IllegalStateException("a transform under a control is no block encoding");
    }
    Circuit body = new Circuit("transform", qubits(), ops());
    // The adjoint turns the odd block into the standard one, and its phase into i.
    Call call = isOdd() ? Call.adjointOf(body) : Call.of(body);
    return new BlockEncoding(
        Circuit.of("polynomial", qubits(), call, new GlobalPhase(-Math.PI / 2, Controls.NONE)),
        oracle.systemQubits(),
        1);
  }

  private boolean isOdd() {
    return phases.degree() % 2 == 1;
  }
}
