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
 */
public record OracleCheck(
    double alpha,
    double blockError,
    Diagnosis diagnosis,
    String description,
    List<Entry> worstEntries) {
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

  /** Checks an oracle against the α that it declares. */
  public static OracleCheck of(SparseMatrix a, BlockEncoding oracle) {
    return OracleComparison.of(a, oracle, OracleTolerance.STRICT, Emulator.of(Backend.AUTO))
        .verdict()
        .check();
  }

  /** Checks a circuit whose first ⌈log₂N⌉ qubits are the system, and fits its α. */
  public static OracleCheck of(SparseMatrix a, Circuit oracle) {
    return new OracleComparison(
            a, DeclaredOracle.of(oracle), OracleTolerance.STRICT, Emulator.of(Backend.AUTO))
        .verdict()
        .check();
  }

  public boolean passed() {
    return diagnosis == Diagnosis.NONE;
  }
}
