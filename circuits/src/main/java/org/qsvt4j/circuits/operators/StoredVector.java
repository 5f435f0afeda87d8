package org.qsvt4j.circuits.operators;

import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.StatePreparation;
import org.qsvt4j.linalg.ComplexVector;

/** The right-hand side whose rule is a list of its entries. */
record StoredVector(ComplexVector vector) implements RightHandSide {
  @Override
  public long size() {
    return vector.size();
  }

  @Override
  public double norm() {
    return vector.norm();
  }

  @Override
  public Circuit preparation(int qubits) {
    return StatePreparation.of(vector, qubits);
  }
}
