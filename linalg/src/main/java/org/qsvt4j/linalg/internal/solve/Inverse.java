package org.qsvt4j.linalg.internal.solve;

import java.util.OptionalDouble;
import org.qsvt4j.linalg.ComplexVector;

/** One way to invert a matrix of full rank whose entries are of order one. */
public interface Inverse {
  /** Returns the method's name. */
  String method();

  /** Returns A⁺b, to the wanted relative error if it can. */
  Approximation solve(ComplexVector b, double wanted);

  /** Returns σ_min, from above. */
  double smallest();

  /** Returns a value that σ_min may be taken to reach. */
  default double smallestBound() {
    return smallest();
  }

  /** Returns σ_min of diag(byRow)⁻¹·A·diag(byColumn)⁻¹, for real vectors, if it is found. */
  OptionalDouble smallest(ComplexVector byRow, ComplexVector byColumn);

  /** Returns σ_max, from below. */
  double largest();
}
