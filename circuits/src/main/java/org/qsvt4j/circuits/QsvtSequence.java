package org.qsvt4j.circuits;

import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.PhaseSequence;

/** The {@link SignalSequence} of an inversion, whose first and last calls are the adjoint. */
public record QsvtSequence(BlockEncoding oracle, Angles angles) implements SignalSequence {
  @Override
  public PhaseSequence phases() {
    return angles;
  }

  @Override
  public Controls control() {
    return Controls.NONE;
  }

  /** Receives the steps of a sequence. */
  public interface StepVisitor {
    void rotation(double theta);

    void oracle(boolean adjoint);
  }
}
