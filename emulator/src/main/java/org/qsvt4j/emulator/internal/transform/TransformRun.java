package org.qsvt4j.emulator.internal.transform;

import org.qsvt4j.emulator.internal.checkpoint.Resumable;
import org.qsvt4j.emulator.internal.checkpoint.Supervisor;
import org.qsvt4j.linalg.ComplexVector;

/**
 * Multiplies a vector by V·P(Σ)·U† at an odd degree and by V·P(Σ)·V† at an even one, for a block
 * UΣV† and the polynomial P of some angles.
 */
public interface TransformRun extends Resumable {
  /** Returns the product. It is called once, after the last step. */
  ComplexVector result();

  /** Runs from start to end, with no checkpoint and no report. */
  default ComplexVector complete() {
    runFrom(0, done -> Supervisor.stopIfInterrupted());
    return result();
  }
}
