package org.qsvt4j.emulator.internal.dense;

/** What the leaves of a batch are compiled to. */
sealed interface DenseStep permits BranchedGate, WholeStatePass {
  /** Returns a mask of the qubits whose value this step can change. */
  long flipMask();

  /** Returns a mask of the qubits that this step reads or changes. */
  long qubitMask();
}
