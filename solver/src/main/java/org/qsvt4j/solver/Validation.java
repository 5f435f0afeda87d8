package org.qsvt4j.solver;

import java.util.List;
import java.util.Optional;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.solver.internal.oracle.ColumnSample;

/**
 * The two checks of an oracle: its block against A/α, and a solve through it.
 *
 * @param plan the circuit
 * @param oracle the comparison of the block
 * @param solution empty if the problem is too large to solve, or its plan has no circuit
 */
public record Validation(Plan plan, OracleCheck oracle, Optional<Solution> solution) {
  /**
   * A place, counted from 0, at which the oracle is wrong, in a matrix of any size.
   *
   * @param row its row
   * @param column its column
   * @param expected the entry of A
   * @param encoded α times the entry of the block
   */
  public record Mismatch(long row, long column, Complex expected, Complex encoded) {}

  /** Returns whether the block matches, and x, if it was found, is within the bound. */
  public boolean passed() {
    return oracle.passed() && solution.map(Solution::passed).orElse(true);
  }

  /**
   * Returns how many columns were compared: all, or for a large operator its edges and a sample.
   */
  public long columnsChecked() {
    return plan.sample()
        .map(ColumnSample.Result::columns)
        .orElse(plan.problem().operator().columns());
  }

  /** Returns up to five entries that differ, the worst first. */
  public List<Mismatch> worstEntries() {
    return plan.sample()
        .map(ColumnSample.Result::worstEntries)
        .orElseGet(
            () ->
                oracle.worstEntries().stream()
                    .map(at -> new Mismatch(at.row(), at.column(), at.expected(), at.encoded()))
                    .toList());
  }
}
