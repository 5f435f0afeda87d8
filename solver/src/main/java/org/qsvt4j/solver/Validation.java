package org.qsvt4j.solver;

import java.util.Optional;

/**
 * The two checks of an oracle: its block against A/α, and a solve through it.
 *
 * @param plan the circuit
 * @param oracle the comparison of the block
 * @param solution empty if the block is wrong and the solve would pass the limit on work
 */
public record Validation(Plan plan, OracleCheck oracle, Optional<Solution> solution) {
  /** Returns whether the block matches and x is within the bound. */
  public boolean passed() {
    return oracle.passed() && solution.map(Solution::passed).orElse(false);
  }
}
