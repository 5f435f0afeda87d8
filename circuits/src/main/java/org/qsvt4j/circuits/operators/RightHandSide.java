package org.qsvt4j.circuits.operators;

import java.util.List;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/** A vector b that need not fit in memory: its size, its norm and the gates that prepare it. */
public interface RightHandSide {
  /** Returns the right-hand side of a stored vector. */
  static RightHandSide of(ComplexVector b) {
    return new StoredVector(b);
  }

  /** Returns 2^qubits ones, which Hadamards prepare. */
  static RightHandSide ones(int qubits) {
    List<Register> line = List.of(Register.range(0, qubits));
    return new BoxSource(line, List.of(new BoxSource.Patch(Complex.ONE, Box.whole(line))));
  }

  /** Returns the vector of 2^qubits entries that is 1 at one index and 0 elsewhere. */
  static RightHandSide unit(int qubits, long index) {
    List<Register> line = List.of(Register.range(0, qubits));
    Box point = new Box(List.of(index), List.of(index + 1));
    point.requireInside(line);
    return new BoxSource(line, List.of(new BoxSource.Patch(Complex.ONE, point)));
  }

  long size();

  double norm();

  /** Returns gates that take |0…0⟩ to b/‖b‖, padded with zeros to this many qubits. */
  Circuit preparation(int qubits);

  /**
   * Returns all the entries.
   *
   * @throws IllegalArgumentException if they do not fit in memory
   */
  ComplexVector vector();
}
