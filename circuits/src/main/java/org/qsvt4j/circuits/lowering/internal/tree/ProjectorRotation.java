package org.qsvt4j.circuits.lowering.internal.tree;

import java.util.Arrays;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.SignalSequence;
import org.qsvt4j.circuits.lowering.internal.gates.Assembler;
import org.qsvt4j.circuits.lowering.internal.gates.GateList;
import org.qsvt4j.circuits.lowering.internal.gates.GateSink;
import org.qsvt4j.circuits.lowering.internal.gates.GrayCode;
import org.qsvt4j.circuits.lowering.internal.gates.Literal;
import org.qsvt4j.circuits.lowering.internal.gates.NativeGate;

/**
 * The rotation between two oracle calls, for any θ. It is i·Rz(2θ + π) on the signal qubit, with
 * the angle reversed where all ancillas are zero: a multiplexor on the ancillas, or on the ANDs of
 * some of them.
 */
final class ProjectorRotation {
  private final GateList compute;
  private final int target;
  private final int[] selector;
  private final GrayCode slopes;

  private ProjectorRotation(
      GateList compute, int target, int[] selector, double[] signs, Controls control) {
    this.compute = compute.finish();
    this.target = target;
    // A control is one more selector, with no turn where it fails.
    double[] slopes = new double[signs.length << control.count()];
    System.arraycopy(signs, 0, slopes, control.ones() == 0 ? 0 : signs.length, signs.length);
    this.slopes = new GrayCode(slopes);
    this.selector = Arrays.copyOf(selector, selector.length + control.count());
    Arrays.fill(
        this.selector,
        selector.length,
        this.selector.length,
        Long.numberOfTrailingZeros(control.mask()));
  }

  static ProjectorRotation of(SignalSequence sequence, int qubits) {
    Assembler out = new Assembler(qubits);
    int[] literals =
        out.chain.reduce(
            Literal.all(new Controls(0, sequence.oracle().ancillaMask())), Assembler.GRAY_CONTROLS);
    double[] signs = new double[1 << literals.length];
    Arrays.fill(signs, 1);
    signs[GrayCode.keyOf(literals)] = -1;
    return new ProjectorRotation(
        out.gates,
        sequence.signalQubit(),
        Arrays.stream(literals).map(Literal::qubit).toArray(),
        signs,
        sequence.control());
  }

  /** Returns the rotation as it looks between two Y gates from the signal on the only ancilla. */
  static ProjectorRotation onAncilla(int ancilla, Controls control) {
    return new ProjectorRotation(new GateList(), ancilla, new int[0], new double[] {-1}, control);
  }

  /** Writes the rotation without its factor i, or the adjoint of that. */
  void emit(double theta, boolean adjoint, GateSink sink) {
    double angle = (adjoint ? -1 : 1) * (2 * theta + Math.PI);
    compute.forEach(false, sink);
    slopes.walk(
        adjoint,
        bit -> sink.accept(NativeGate.CX, target, selector[bit], 0),
        slope -> sink.accept(NativeGate.RZ, target, GateSink.NO_CONTROL, slope * angle));
    compute.forEach(true, sink);
  }

  GateTally tally() {
    int highest = Math.max(target, Arrays.stream(selector).max().orElse(0));
    TallyBuilder tally = new TallyBuilder(Math.max(compute.width(), highest + 1));
    emit(Double.NaN, false, tally);
    tally.add(GateTally.Count.TOFFOLIS, 2 * compute.toffolis());
    return tally.build();
  }
}
