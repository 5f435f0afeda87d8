package org.qsvt4j.emulator.internal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * A QSVT circuit in the subspace that it never leaves: between oracle calls the state is |0⟩u +
 * U†|0⟩v, so one call is one product with the oracle's block. Keeping the parts that are even and
 * odd in θ apart keeps the tiny odd part, which is the answer, accurate.
 */
public final class SubspaceRun implements Resumable {
  private static final int STEPS_PER_BATCH = 512;

  /** Below this share of the work, a thread would spend its time waiting for the others. */
  private static final int NON_ZEROS_PER_THREAD = 10_000;

  private final int rows;
  private final int stride;
  private final int threads;
  private final ComplexVector b;
  private final Angles angles;
  private double innerSum;

  /** Step k multiplies vectors[k % 2] by kernels[k % 2], and updates the other vector. */
  private final SubspaceKernel[] kernels;

  private final double[][] vectors;

  public SubspaceRun(
      SparseMatrix block, ComplexVector b, Angles angles, SubspaceKernel.Factory factory) {
    this.b = b;
    this.angles = angles;
    rows = block.rows();
    stride = SubspaceKernel.planeStride(rows);
    threads =
        Math.max(
            1,
            Math.min(
                Runtime.getRuntime().availableProcessors(),
                block.nonZeros() / NON_ZEROS_PER_THREAD));
    boolean real = block.isReal() && b.isReal();
    kernels =
        new SubspaceKernel[] {factory.create(block.adjoint(), real), factory.create(block, real)};
    vectors = new double[2][4 * stride];
    start(2 * angles.get(0));
  }

  public static ComplexVector complete(
      SparseMatrix block, ComplexVector b, Angles angles, SubspaceKernel.Factory factory) {
    SubspaceRun run = new SubspaceRun(block, b, angles, factory);
    run.runFrom(0, done -> {});
    return run.amplitudes();
  }

  @Override
  public long steps() {
    return angles.degree() - 1;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeDouble(innerSum);
    for (double[] v : vectors) {
      for (double x : v) {
        out.writeDouble(x);
      }
    }
  }

  @Override
  public void load(DataInput in) throws IOException {
    innerSum = in.readDouble();
    for (double[] v : vectors) {
      for (int i = 0; i < v.length; i++) {
        v[i] = in.readDouble();
      }
    }
  }

  @Override
  public void runFrom(long first, LongConsumer reached) {
    // Each batch is an even number of steps, so the vectors keep their roles.
    double[] theta = new double[STEPS_PER_BATCH];
    double[] cos = new double[STEPS_PER_BATCH];
    double[] sin = new double[STEPS_PER_BATCH];
    long steps = angles.degree() - 1;
    for (long done = first; done < steps; done += STEPS_PER_BATCH) {
      int count = (int) Math.min(STEPS_PER_BATCH, steps - done);
      angles.read(done + 1, theta, 0, count);
      for (int k = 0; k < count; k++) {
        cos[k] = Math.cos(2 * theta[k]);
        sin[k] = Math.sin(2 * theta[k]);
        innerSum += theta[k];
      }
      Lockstep.run(
          threads,
          count,
          (thread, k) ->
              kernels[k % 2].step(
                  vectors[k % 2],
                  vectors[1 - k % 2],
                  cos[k],
                  sin[k],
                  firstRow(thread),
                  firstRow(thread + 1)));
      reached.accept(done + count);
    }
  }

  private int firstRow(int thread) {
    return thread == threads
        ? rows
        : (int) ((long) rows * thread / threads) & -SubspaceKernel.PADDING;
  }

  private void start(double angle) {
    Arrays.fill(vectors[1], 0);
    for (int i = 0; i < rows; i++) {
      int at = SubspaceKernel.PADDING + i;
      vectors[0][at] = Math.cos(angle) * b.re(i);
      vectors[0][at + stride] = Math.sin(angle) * b.re(i);
      vectors[0][at + 2 * stride] = Math.cos(angle) * b.im(i);
      vectors[0][at + 3 * stride] = Math.sin(angle) * b.im(i);
    }
  }

  /**
   * The result is the odd part of −R(2θ₀ − Σθ)(y + v), and the two end angles cancel in that turn.
   * A step with R = 0 leaves −y.
   */
  public ComplexVector amplitudes() {
    double[] v = vectors[1];
    double[] minusY = new double[v.length];
    kernels[0].step(vectors[0], minusY, 0, 0, 0, rows);
    double cos = Math.cos(innerSum);
    double sin = Math.sin(innerSum);
    java.util.function.IntToDoubleFunction odd =
        at -> cos * (minusY[at + stride] - v[at + stride]) - sin * (minusY[at] - v[at]);
    return ComplexVector.generate(
        rows,
        i ->
            QsvtCircuit.PHASE.times(
                new Complex(
                    odd.applyAsDouble(SubspaceKernel.PADDING + i),
                    odd.applyAsDouble(SubspaceKernel.PADDING + i + 2 * stride))));
  }
}
