package org.qsvt4j.emulator.internal.subspace;

/** The twin of {@link SimdLoops}. It avoids Math.fma, as it also serves processors without it. */
final class ScalarLoops implements VectorLoops {
  @Override
  public void addScaled(double[] memory, int to, int from, int count, double factor) {
    for (int i = 0; i < count; i++) {
      memory[to + i] += factor * memory[from + i];
    }
  }

  @Override
  public double dot(double[] memory, int first, int second, int count, double[] scratch) {
    double even = 0;
    double odd = 0;
    for (int i = 0; i < count; i += 2) {
      even += memory[first + i] * memory[second + i];
      odd += memory[first + i + 1] * memory[second + i + 1];
    }
    return even + odd;
  }

  @Override
  public void dotFour(double[] memory, int rows, int vector, int count, double[] sums) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int i = 0; i < count; i++) {
      double x = memory[vector + i];
      sum0 += memory[rows + i] * x;
      sum1 += memory[rows + count + i] * x;
      sum2 += memory[rows + 2 * count + i] * x;
      sum3 += memory[rows + 3 * count + i] * x;
    }
    sums[0] = sum0;
    sums[1] = sum1;
    sums[2] = sum2;
    sums[3] = sum3;
  }

  @Override
  public void addFour(double[] memory, int rows, int to, int count, double[] factors) {
    double f0 = factors[0];
    double f1 = factors[1];
    double f2 = factors[2];
    double f3 = factors[3];
    for (int i = 0; i < count; i++) {
      memory[to + i] +=
          f0 * memory[rows + i]
              + f1 * memory[rows + count + i]
              + (f2 * memory[rows + 2 * count + i] + f3 * memory[rows + 3 * count + i]);
    }
  }
}
