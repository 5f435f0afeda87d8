package org.qsvt4j.circuits.lowering.internal.tree;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Leaf;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.Repeat;
import org.qsvt4j.circuits.SignalSequence;
import org.qsvt4j.circuits.lowering.internal.leaves.LeafLowering;

/**
 * Folds a circuit without unrolling its repetitions. Leaves, and the calls that hold nothing
 * repeated, gather into straight runs.
 */
public abstract class TreeFold<T> {
  public final int qubits;
  private final IdentityHashMap<Circuit, T> folded = new IdentityHashMap<>();
  private final IdentityHashMap<Circuit, Boolean> repeating = new IdentityHashMap<>();

  public TreeFold(int qubits) {
    this.qubits = qubits;
  }

  public abstract T straight(List<Leaf> leaves);

  public abstract T sequence(SignalSequence sequence);

  public abstract T series(List<T> parts);

  public abstract T inverse(T body);

  public abstract T loop(long times, T body);

  public final T fold(Circuit circuit) {
    if (!folded.containsKey(circuit)) {
      List<T> parts = new ArrayList<>();
      List<Leaf> run = new ArrayList<>();
      for (Op op : circuit.ops()) {
        if (repeats(op)) {
          parts.add(straight(run));
          run = new ArrayList<>();
          parts.add(foldRepeating(op));
        } else {
          run.addAll(LeafLowering.unroll(op, qubits));
        }
      }
      parts.add(straight(run));
      folded.put(circuit, series(parts));
    }
    return folded.get(circuit);
  }

  private T foldRepeating(Op op) {
    if (op instanceof Call call) {
      return call.adjoint() ? inverse(fold(call.body())) : fold(call.body());
    }
    return op instanceof Repeat repeat
        ? loop(repeat.times(), fold(repeat.body()))
        : sequence((SignalSequence) op);
  }

  private boolean repeats(Op op) {
    if (!(op instanceof Call call)) {
      return !(op instanceof Leaf);
    }
    if (!repeating.containsKey(call.body())) {
      repeating.put(call.body(), call.body().ops().stream().anyMatch(this::repeats));
    }
    return repeating.get(call.body())
        && call.controls().count() == 0
        && call.wires().equals(Register.range(0, call.wires().size()));
  }
}
