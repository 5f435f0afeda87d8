package org.qsvt4j.export.internal.readout;

import java.util.Optional;
import org.qsvt4j.circuits.PreparedSolution;
import org.qsvt4j.linalg.ComplexVector;

/** What the classical solution tells of a run before it is made. */
final class Prediction {
  private Prediction() {}

  /** Returns the post-selected amplitudes up to a phase, if x is known. */
  static Optional<ComplexVector> amplitudes(PreparedSolution solution) {
    if (!solution.hasClassicalSide()) {
      return Optional.empty();
    }
    ComplexVector x = solution.classicalSolution();
    ComplexVector y =
        solution
            .columnScale()
            .map(
                factors ->
                    ComplexVector.generate(x.size(), i -> x.get(i).dividedBy(factors.get(i))))
            .orElse(x);
    return Optional.of(y.times(Math.sqrt(solution.predictedProbability()) / y.norm()));
  }

  /** Takes the variance of one shot, relative to the square of the answer. */
  static double shots(double relativeVariance, double precision) {
    return Math.max(1, Math.ceil(relativeVariance / (precision * precision)));
  }
}
