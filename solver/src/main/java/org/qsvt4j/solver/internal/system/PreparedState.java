package org.qsvt4j.solver.internal.system;

import java.util.Locale;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.operators.Operator;
import org.qsvt4j.circuits.operators.RightHandSide;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/** The right-hand side that a user's gates prepare, times a norm. */
public final class PreparedState implements RightHandSide {
  /** The relative distance at which two states count as the same. */
  private static final double TOLERANCE = 1e-8;

  private final Circuit gates;
  private final long size;
  private final double norm;

  public PreparedState(Circuit gates, Operator a, double norm) {
    int system = OperatorFacts.systemQubits(a);
    if (gates.qubits() != system) {
      throw new IllegalArgumentException(
          "the preparation of b has "
              + gates.qubits()
              + " qubits, but the system has "
              + system
              + "; it must act on just those, least significant first");
    }
    this.gates = new Circuit("prepare", system, gates.ops());
    size = a.rows();
    this.norm = norm;
    if (size < 1L << system) {
      ComplexVector whole = amplitudes();
      if (whole.resized((int) size).resized(whole.size()).relativeDistance(whole) > TOLERANCE) {
        throw new IllegalArgumentException(
            "the preparation of b has amplitudes beyond the " + size + " rows of A");
      }
    }
  }

  public void requireEqualTo(ComplexVector b) {
    ComplexVector prepared = vector();
    double distance = prepared.relativeDistance(b);
    if (distance <= TOLERANCE) {
      return;
    }
    double phase = prepared.times(1 / norm).dot(b).arg();
    throw new IllegalArgumentException(
        prepared.times(Complex.polar(1, phase)).relativeDistance(b) <= TOLERANCE
            ? "the preparation gives b/|b| only up to a phase; append gphase(" + phase + ");"
            : String.format(
                Locale.ROOT,
                "the preparation does not give b/|b|: the two differ by %.2g; leave one of them out",
                distance));
  }

  private ComplexVector amplitudes() {
    return Emulator.of(Backend.AUTO).run(gates).amplitudes();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public double norm() {
    return norm;
  }

  @Override
  public Circuit preparation(int qubits) {
    return new Circuit(gates.name(), qubits, gates.ops());
  }

  @Override
  public ComplexVector vector() {
    return amplitudes().resized((int) size).times(norm);
  }
}
