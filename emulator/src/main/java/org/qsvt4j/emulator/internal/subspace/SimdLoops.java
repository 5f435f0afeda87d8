package org.qsvt4j.emulator.internal.subspace;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops, a register at a time. They call no helper of ours with a vector: one that the JIT did
 * not inline would put it on the heap. Lanes are summed by hand, since the order of the Vector
 * API's own sum changes when it is compiled.
 */
final class SimdLoops implements VectorLoops {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > STEP
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private static final SimdLoops LOOPS = new SimdLoops();

  private SimdLoops() {}

  /** Returns the loops, once {@link #addScaled} and whichever others are asked for are compiled. */
  static VectorLoops compiled(boolean dot, boolean fourRows) {
    double[] zeros = new double[4 * LoopWarmUp.ROWS];
    LoopWarmUp.once(
        "addScaled",
        (calls, rows) -> {
          for (int call = 0; call < calls; call++) {
            LOOPS.addScaled(zeros, 0, 0, rows, 1);
          }
        });
    if (dot) {
      LoopWarmUp.once(
          "dot",
          (calls, rows) -> {
            for (int call = 0; call < calls; call++) {
              LOOPS.dot(zeros, 0, 0, rows, zeros);
            }
          });
    }
    if (fourRows) {
      LoopWarmUp.once(
          "dotFour",
          (calls, rows) -> {
            for (int call = 0; call < calls; call++) {
              LOOPS.dotFour(zeros, 0, 0, rows, zeros);
            }
          });
      LoopWarmUp.once(
          "addFour",
          (calls, rows) -> {
            for (int call = 0; call < calls; call++) {
              LOOPS.addFour(zeros, 0, 0, rows, zeros);
            }
          });
    }
    return LOOPS;
  }

  @Override
  public void addScaled(double[] memory, int to, int from, int count, double factor) {
    if (count == 0) {
      return;
    }
    DoubleVector scale = broadcast(SPECIES, factor);
    for (int i = 0; i < count; i += LANES) {
      fromArray(SPECIES, memory, from + i)
          .fma(scale, fromArray(SPECIES, memory, to + i))
          .intoArray(memory, to + i);
    }
  }

  @Override
  public double dot(double[] memory, int first, int second, int count, double[] scratch) {
    if (count == 0) {
      return 0;
    }
    // Two sums, since each must wait for its last addition.
    int half = count / (2 * LANES) * LANES;
    DoubleVector low = broadcast(SPECIES, 0);
    DoubleVector high = broadcast(SPECIES, 0);
    for (int i = 0; i < half; i += LANES) {
      low = fromArray(SPECIES, memory, first + i).fma(fromArray(SPECIES, memory, second + i), low);
      high =
          fromArray(SPECIES, memory, first + half + i)
              .fma(fromArray(SPECIES, memory, second + half + i), high);
    }
    low.intoArray(scratch, 0);
    double sum = sumOfLanes(scratch, 0);
    high.intoArray(scratch, 0);
    for (int i = 2 * half; i < count; i++) {
      sum += memory[first + i] * memory[second + i];
    }
    return sum + sumOfLanes(scratch, 0);
  }

  @Override
  public void dotFour(double[] memory, int rows, int vector, int count, double[] sums) {
    if (count == 0) {
      return;
    }
    DoubleVector sum0 = broadcast(SPECIES, 0);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int i = 0; i < count; i += LANES) {
      DoubleVector x = fromArray(SPECIES, memory, vector + i);
      sum0 = fromArray(SPECIES, memory, rows + i).fma(x, sum0);
      sum1 = fromArray(SPECIES, memory, rows + count + i).fma(x, sum1);
      sum2 = fromArray(SPECIES, memory, rows + 2 * count + i).fma(x, sum2);
      sum3 = fromArray(SPECIES, memory, rows + 3 * count + i).fma(x, sum3);
    }
    sum0.intoArray(sums, 0);
    sum1.intoArray(sums, LANES);
    sum2.intoArray(sums, 2 * LANES);
    sum3.intoArray(sums, 3 * LANES);
    for (int row = 0; row < 4; row++) {
      sums[row] = sumOfLanes(sums, row * LANES);
    }
  }

  @Override
  public void addFour(double[] memory, int rows, int to, int count, double[] factors) {
    if (count == 0) {
      return;
    }
    DoubleVector f0 = broadcast(SPECIES, factors[0]);
    DoubleVector f1 = broadcast(SPECIES, factors[1]);
    DoubleVector f2 = broadcast(SPECIES, factors[2]);
    DoubleVector f3 = broadcast(SPECIES, factors[3]);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector sum = fromArray(SPECIES, memory, to + i);
      sum = fromArray(SPECIES, memory, rows + i).fma(f0, sum);
      sum = fromArray(SPECIES, memory, rows + count + i).fma(f1, sum);
      sum = fromArray(SPECIES, memory, rows + 2 * count + i).fma(f2, sum);
      fromArray(SPECIES, memory, rows + 3 * count + i).fma(f3, sum).intoArray(memory, to + i);
    }
  }

  private static double sumOfLanes(double[] lanes, int first) {
    double even = 0;
    double odd = 0;
    for (int lane = 0; lane < LANES; lane += 2) {
      even += lanes[first + lane];
      odd += lanes[first + lane + 1];
    }
    return even + odd;
  }
}
