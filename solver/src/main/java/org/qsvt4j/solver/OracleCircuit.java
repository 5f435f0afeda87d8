package org.qsvt4j.solver;

import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.solver.internal.oracle.DeclaredOracle;

/**
 * An oracle as another tool wrote it, with what it takes to read it. By default its first ⌈log₂N⌉
 * qubits are the system, its phase is right, and α is fitted. It is immutable.
 *
 * <pre>{@code
 * solver.withOracle(OracleCircuit.of(circuit).withSystem(2, 1).withAutoPhase());
 * }</pre>
 */
public final class OracleCircuit {
  final DeclaredOracle declared;

  private OracleCircuit(DeclaredOracle declared) {
    this.declared = declared;
  }

  public static OracleCircuit of(Circuit circuit) {
    return new OracleCircuit(DeclaredOracle.of(circuit));
  }

  /** Names the circuit's qubits that are the system, least significant first. */
  public OracleCircuit withSystem(int... qubits) {
    return new OracleCircuit(declared.withSystem(qubits));
  }

  /** Has the system's qubits and their order found by comparing the circuit with A. */
  public OracleCircuit withAutoSystem() {
    return new OracleCircuit(declared.withAutoSystem());
  }

  /** Multiplies the circuit by e^(i·radians). */
  public OracleCircuit withPhase(double radians) {
    return new OracleCircuit(declared.withPhase(radians));
  }

  /** Has the global phase found by comparing the circuit with A. */
  public OracleCircuit withAutoPhase() {
    return new OracleCircuit(declared.withAutoPhase());
  }

  /** Declares that the block is A/α. */
  public OracleCircuit withAlpha(double value) {
    return new OracleCircuit(declared.withAlpha(value));
  }

  /**
   * Returns the oracle as declared, with its system moved to the lowest qubits.
   *
   * @throws IllegalArgumentException if anything is left to be found by comparing with A
   */
  public BlockEncoding blockEncoding() {
    return declared.blockEncoding();
  }
}
