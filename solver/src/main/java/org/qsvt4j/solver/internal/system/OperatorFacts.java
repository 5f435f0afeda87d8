package org.qsvt4j.solver.internal.system;

import java.util.Locale;
import org.qsvt4j.circuits.operators.Operator;

/** What the solver asks of any operator. */
public final class OperatorFacts {
  private OperatorFacts() {}

  public static boolean isOnlyGates(Operator a) {
    return a instanceof GateOperator;
  }

  /** Returns the size of the system register: ⌈log₂N⌉, and at least 1. */
  public static int systemQubits(Operator a) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(Math.max(a.rows(), a.columns()) - 1));
  }

  /** Returns the size, for a message. */
  static String unknowns(Operator a) {
    long count = a.columns();
    return (Long.bitCount(count) == 1
            ? "2^" + Long.numberOfTrailingZeros(count)
            : String.format(Locale.ROOT, "%,d", count))
        + " unknowns";
  }
}
