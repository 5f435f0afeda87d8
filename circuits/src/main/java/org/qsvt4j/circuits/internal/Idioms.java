package org.qsvt4j.circuits.internal;

import java.util.List;
import java.util.Optional;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.GlobalPhase;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Repeat;
import org.qsvt4j.circuits.SignalSequence;
import org.qsvt4j.circuits.SingularValueTransform;
import org.qsvt4j.circuits.SolverCircuit;

/** Finds the values that built some nodes, by building them again and comparing gate for gate. */
public final class Idioms {
  /** The most nodes of a transform that stand before its sequence. */
  private static final int LEAD = 2;

  private Idioms() {}

  /** Returns the transform whose {@link SingularValueTransform#ops} start at an index. */
  public static Optional<SingularValueTransform> transformAt(List<Op> ops, int start) {
    for (int k = start + 1; k <= start + LEAD && k < ops.size(); k++) {
      if (ops.get(k) instanceof SignalSequence sequence) {
        SingularValueTransform transform =
            new SingularValueTransform(sequence.oracle(), sequence.phases(), sequence.control());
        List<Op> own = transform.ops();
        return own.equals(ops.subList(start, Math.min(ops.size(), start + own.size())))
            ? Optional.of(transform)
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** Returns the solver whose amplified {@link SolverCircuit#circuit} starts at an index. */
  public static Optional<SolverCircuit> amplifiedAt(List<Op> ops, int start) {
    if (start + 1 < ops.size()
        && ops.get(start) instanceof Call call
        && ops.get(start + 1) instanceof Repeat repeat
        && !repeat.body().ops().isEmpty()
        && repeat.body().ops().get(0) instanceof GlobalPhase success) {
      int solutionQubits = Long.numberOfTrailingZeros(success.controls().mask());
      return plain(call.body())
          .filter(parts -> solutionQubits >= 1 && solutionQubits <= parts.solutionQubits())
          .map(
              parts ->
                  new SolverCircuit(
                      parts.preparation(), parts.transform(), solutionQubits, repeat.times()))
          .filter(parts -> parts.circuit().ops().equals(ops.subList(start, start + 2)));
    }
    return Optional.empty();
  }

  /** Returns the solver of a circuit without amplification, with the whole system as solution. */
  public static Optional<SolverCircuit> plain(Circuit circuit) {
    List<Op> ops = circuit.ops();
    if (!ops.isEmpty() && ops.get(0) instanceof Call prepare) {
      int system = prepare.body().qubits();
      return transformAt(ops, 1)
          .filter(transform -> transform.oracle().systemQubits() == system)
          .map(transform -> new SolverCircuit(prepare.body(), transform, system, 0))
          .filter(parts -> parts.circuit().ops().equals(ops));
    }
    return Optional.empty();
  }
}
