package org.qsvt4j.estimation.internal.curves;

import java.util.List;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.estimation.internal.evaluation.Evaluation;

/** What our other modules ask of a phase sequence, and its users need not. */
public final class PhaseFacts {
  private PhaseFacts() {}

  /**
   * Returns the formulas of estimated angles, or none if the angles are stored. They cover the
   * first half of the sequence, except perhaps for the first angle and the middle one.
   */
  public static List<AngleCurve> curves(PhaseSequence phases) {
    return source(phases).curves();
  }

  /**
   * Returns about how long {@link PhaseSequence#polynomialAt} takes for so many values, on one
   * core.
   */
  public static double secondsToEvaluate(PhaseSequence phases, long values) {
    return Evaluation.predictedSeconds(source(phases), phases.degree(), (double) values);
  }

  private static AngleSource source(SourcedPhases phases) {
    return phases.firstHalf;
  }
}
