package org.qsvt4j.linalg.internal.solve.direct;

import org.qsvt4j.linalg.internal.solve.Vectors;

/** Solves with the factors of a square matrix, for {@link Vectors}, and leaves b as it is. */
interface Substitution {
  /** Returns A⁻¹b. */
  double[] solve(double[] b);

  /** Returns (A†)⁻¹b. */
  double[] solveAdjoint(double[] b);
}
