package org.qsvt4j.export.internal.readout;

import org.qsvt4j.circuits.PreparedSolution;
import org.qsvt4j.export.ReadoutKind;

/** One read-out before the run. Its row of {@link ReadoutKind} names the part after the run. */
public interface ReadoutScheme {
  ReadoutKind kind();

  ReadoutCircuit wrap(PreparedSolution solution);

  /** Returns the shots for a relative standard error, or NaN if they cannot be told. */
  double shots(PreparedSolution solution, double precision);

  /** Returns a bound on the shots from a success probability alone, if x has no column factors. */
  double mostShots(PreparedSolution solution, double probability, double precision);
}
