package org.qsvt4j.solver.internal.oracle;

import org.qsvt4j.solver.OracleCheck;
import org.qsvt4j.solver.Validation;

/** A check, with {@link Validation#effectOnX} and {@link Validation#oracleSettings}. */
public record OracleVerdict(OracleCheck check, double effectOnX, String settings) {
  /** Returns the verdict of a sample of columns, which gives neither of the two. */
  static OracleVerdict ofSample(OracleCheck check) {
    return new OracleVerdict(check, Double.NaN, "");
  }
}
