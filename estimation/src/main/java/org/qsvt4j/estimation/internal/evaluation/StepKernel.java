package org.qsvt4j.estimation.internal.evaluation;

import org.qsvt4j.estimation.internal.JvmAbilities;

/** Applies {@link Unitaries#step} for a run of angles. */
@FunctionalInterface
public interface StepKernel {
  void apply(Unitaries unitaries, double[] cosLessOne, double[] sin, int count);

  /** Returns the SIMD kernel where the Vector API is fast, and else its scalar twin. */
  static StepKernel best() {
    return JvmAbilities.compilesVectors() && SimdStepKernel.worthwhile()
        ? new SimdStepKernel()
        : scalar();
  }

  static StepKernel scalar() {
    return (unitaries, cosLessOne, sin, count) -> {
      for (int j = 0; j < count; j++) {
        unitaries.step(cosLessOne[j], sin[j]);
      }
    };
  }
}
