package org.qsvt4j.solver;

import java.util.List;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.solver.internal.oracle.DeclaredOracle;
import org.qsvt4j.solver.internal.oracle.OracleComparison;
import org.qsvt4j.solver.internal.oracle.OracleTolerance;

/**
 * An oracle's block, found by running its gates, compared with A/α. They match when no entry
 * differs by more than 1e-8 of the largest, or as {@link Solver#withTolerance} says.
 *
 * @param alpha as given, or else fitted
 * @param blockError the largest magnitude in block − A/α
 * @param diagnosis the kind of mismatch
 * @param description one sentence that says what is wrong, or that nothing is
 * @param worstEntries under {@link Diagnosis#ENTRIES}, up to five that differ, the worst first
 * @param effectOnX by how much of its norm the difference moves x, found classically; NaN if the
 *     block is right to 1e-8, or if that was not found
 * @param settings those of {@link OracleCircuit} and {@link Solver} that were found for the oracle,
 *     or with which it would pass, such as "withSystem(2, 1)"; empty if there are none
 */
public record OracleCheck(
    double alpha,
    double blockError,
    Diagnosis diagnosis,
    String description,
    List<Entry> worstEntries,
    double effectOnX,
    String settings) {
  /**
   * A place, counted from 0, at which the oracle is wrong.
   *
   * @param row its row
   * @param column its column
   * @param expected the entry of A
   * @param encoded α times the entry of the block
   */
  public record Entry(int row, int column, Complex expected, Complex encoded) {}

  public OracleCheck {
    worstEntries = List.copyOf(worstEntries);
  }

  public OracleCheck(
      double alpha,
      double blockError,
      Diagnosis diagnosis,
      String description,
      List<Entry> worstEntries) {
    this(alpha, blockError, diagnosis, description, worstEntries, Double.NaN, "");
  }

  /** Checks an oracle against the α that it declares. */
  public static OracleCheck of(SparseMatrix a, BlockEncoding oracle) {
    return of(a, oracle, OracleTolerance.STRICT, Emulator.of(Backend.AUTO));
  }

  static OracleCheck of(
      SparseMatrix a, BlockEncoding oracle, OracleTolerance tolerance, Emulator emulator) {
    DeclaredOracle declared =
        DeclaredOracle.of(oracle.circuit())
            .orLowest(oracle.systemQubits())
            .withAlpha(oracle.alpha());
    return new OracleComparison(a, declared, tolerance, emulator).check();
  }

  /** Checks a circuit whose first ⌈log₂N⌉ qubits are the system, and fits its α. */
  public static OracleCheck of(SparseMatrix a, Circuit oracle) {
    return new OracleComparison(
            a, DeclaredOracle.of(oracle), OracleTolerance.STRICT, Emulator.of(Backend.AUTO))
        .check();
  }

  public boolean passed() {
    return diagnosis == Diagnosis.NONE;
  }
}
