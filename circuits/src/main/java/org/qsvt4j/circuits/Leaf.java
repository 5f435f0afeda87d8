package org.qsvt4j.circuits;

/** A node with no sub-circuit: a gate, a phase or a table. It acts where its controls hold. */
public sealed interface Leaf extends Op
    permits Gate, GlobalPhase, Multiplexor, AddConstant, Permutation {
  Controls controls();

  /** Returns a mask of the qubits whose value this node can change; 0 if it is diagonal. */
  long flipMask();

  Leaf adjoint();

  /** Returns this node with each qubit k moved to {@code wires.get(k)}, under more controls. */
  Leaf placed(Register wires, Controls extra);
}
