package org.qsvt4j.circuits;

/**
 * One node of a {@link Circuit}. Nodes are immutable, and qubit 0 is the least significant bit of a
 * basis state.
 */
public sealed interface Op permits Leaf, Call, Repeat, SignalSequence {
  /** Returns a mask of every qubit that this node reads or changes. */
  long qubitMask();
}
