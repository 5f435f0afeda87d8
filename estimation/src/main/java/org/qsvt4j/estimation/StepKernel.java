package org.qsvt4j.estimation;

/** Applies {@link Unitaries#step} for a run of angles, given by their cosines and sines. */
@FunctionalInterface
interface StepKernel {
  void apply(Unitaries unitaries, double[] cos, double[] sin, int count);

  /** Returns the SIMD kernel where the Vector API is there, and else its scalar twin. */
  static StepKernel best() {
    try {
      Class.forName("jdk.incubator.vector.DoubleVector", false, StepKernel.class.getClassLoader());
      return SimdStepKernel.worthwhile() ? new SimdStepKernel() : scalar();
    } catch (ClassNotFoundException e) {
      return scalar();
    }
  }

  static StepKernel scalar() {
    return (unitaries, cos, sin, count) -> {
      for (int j = 0; j < count; j++) {
        unitaries.step(cos[j], sin[j]);
      }
    };
  }
}
