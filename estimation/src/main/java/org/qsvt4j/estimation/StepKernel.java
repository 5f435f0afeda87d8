package org.qsvt4j.estimation;

/** Applies {@link Unitaries#step} for a run of angles. */
@FunctionalInterface
interface StepKernel {
  void apply(Unitaries unitaries, double[] cosLessOne, double[] sin, int count);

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
    return (unitaries, cosLessOne, sin, count) -> {
      for (int j = 0; j < count; j++) {
        unitaries.step(cosLessOne[j], sin[j]);
      }
    };
  }
}
