package org.qsvt4j.emulator.internal.subspace;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.qsvt4j.emulator.internal.transform.TransformRun;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * Applies a transform angle by angle, with no memory for its series. It serves the checkpoints of
 * format 1, and degrees that are too high for a {@link SeriesRun}.
 *
 * <p>Between oracle calls the state is |0⟩u + U†|0⟩v. The call U makes that U|0⟩u + |0⟩v, whose
 * part with the ancillas at zero is y + v, for y = Bu. The rotation that follows gives that part a
 * phase relative to the rest. So up to a phase, the next pair is (−y − R(2θ)(y + v), u), with U and
 * U† exchanged. The two values of the signal qubit see θ and −θ, so each vector is held as its even
 * and its odd part in θ, and R turns these into each other. The answer is the odd part of y + v,
 * once the sum of the phases is taken back.
 *
 * <p>At a singular value of 1 the two terms of the state are parallel, so u and v grow and digits
 * cancel: the relative error is 4e-5 at κ = 1e6, and below 1e-10 up to a singular value of 0.999.
 */
public final class RotationRun implements TransformRun {
  private static final double BATCH_NANOS = 5e6;

  private final ReachedBlock block;
  private final PhaseSequence phases;
  private final VectorLayout layout;
  private final Side sourceSide;
  private final SparseKernel.Product[] products = new SparseKernel.Product[2];
  private final double stepNanos;

  /**
   * The even and the odd parts of both vectors, and a copy in which a product takes one's place.
   */
  private final double[][] state = new double[2][];

  private final AlignedArray[] work = new AlignedArray[2];
  private double innerSum;

  public RotationRun(SparseMatrix matrix, ComplexVector b, PhaseSequence phases) {
    this.phases = phases;
    block = ReachedBlock.of(matrix, b);
    SparseKernel kernel =
        KernelChoice.best(block.matrix(Side.LEFT), block.parts, phases.degree(), true)
            .sparseKernel(block);
    layout = kernel.layout();
    stepNanos = stepNanos(kernel.stepNanos(), block.rows());
    sourceSide = Side.ofSource(phases.degree());
    for (Side side : Side.values()) {
      products[side.index] = kernel.product(side, IntStream.range(0, layout.units()).toArray());
    }
    double first = 2 * phases.get(0);
    for (int parity = 0; parity < 2; parity++) {
      work[parity] = new AlignedArray(layout.start(VectorLayout.SOURCE));
      state[parity] = new double[layout.start(VectorLayout.SOURCE)];
      set(parity, sourceSide, block.source.times(parity == 0 ? Math.cos(first) : Math.sin(first)));
    }
  }

  /** Returns about how long an oracle call takes, given the time of one product. */
  public static double stepNanos(double productNanos, double rows) {
    return 2 * productNanos + rows + 40;
  }

  @Override
  public long steps() {
    return phases.degree() - 1;
  }

  @Override
  public void runFrom(long first, LongConsumer reached) {
    double[] theta = new double[1 + (int) (BATCH_NANOS / stepNanos)];
    for (long done = first; done < steps(); ) {
      int count = (int) Math.min(theta.length, steps() - done);
      phases.read(done + 1, theta, 0, count);
      for (int k = 0; k < count; k++, done++) {
        reflect(multiply(done), Math.cos(2 * theta[k]), Math.sin(2 * theta[k]));
        innerSum += theta[k];
      }
      reached.accept(done);
    }
  }

  /** Leaves y, times the factor of its side, in the place of v, and returns that side. */
  private Side multiply(long step) {
    Side side = step % 2 == 0 ? sourceSide.other() : sourceSide;
    for (AlignedArray part : work) {
      Arrays.fill(part.data, layout.start(side), layout.start(side) + length(), 0);
      products[side.index].addTo(part);
    }
    return side;
  }

  private int length() {
    return (layout.parts - 1) * layout.pitch + block.rows();
  }

  private void reflect(Side side, double cos, double sin) {
    int from = layout.start(side);
    double scale = -1 / side.factor;
    for (int parity = 0; parity < 2; parity++) {
      subtract(work[parity].data, state[parity], scale, from, from + length());
    }
    for (int parity = 0; parity < 2; parity++) {
      double other = parity == 0 ? -sin : sin;
      turn(work[parity].data, state[parity], state[1 - parity], cos, other, from, from + length());
    }
    for (int parity = 0; parity < 2; parity++) {
      System.arraycopy(work[parity].data, from, state[parity], from, length());
    }
  }

  // These two loops are kept short, so that the JIT compiler vectorizes them.
  private static void subtract(double[] y, double[] v, double scale, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] *= scale;
      v[i] = y[i] - v[i];
    }
  }

  private static void turn(
      double[] y, double[] own, double[] other, double cos, double sin, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = y[i] + own[i] * cos + other[i] * sin;
    }
  }

  /** The two end angles cancel in the phase that is taken back. */
  @Override
  public ComplexVector result() {
    Side side = multiply(steps());
    ComplexVector[] sums = new ComplexVector[2];
    for (int parity = 0; parity < 2; parity++) {
      ComplexVector y = layout.read(work[parity].data, layout.start(side)).times(1 / side.factor);
      sums[parity] = y.plus(layout.read(state[parity], layout.start(side)));
    }
    ComplexVector odd = sums[1].times(Math.cos(innerSum)).minus(sums[0].times(Math.sin(innerSum)));
    return block.scatter(odd.times(sourceSide == Side.LEFT ? -1 : 1));
  }

  private void set(int parity, Side side, ComplexVector values) {
    layout.write(values, state[parity], layout.start(side));
    layout.write(values, work[parity].data, layout.start(side));
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeDouble(innerSum);
    for (Side side : new Side[] {sourceSide, sourceSide.other()}) {
      ComplexVector even = block.scatter(layout.read(state[0], layout.start(side)));
      ComplexVector odd = block.scatter(layout.read(state[1], layout.start(side)));
      for (int row = 0; row < even.size(); row++) {
        for (double value : new double[] {even.re(row), odd.re(row), even.im(row), odd.im(row)}) {
          out.writeDouble(value);
        }
      }
    }
  }

  @Override
  public void load(DataInput in) throws IOException {
    innerSum = in.readDouble();
    double[][] values = new double[4][block.originalSize];
    for (Side side : new Side[] {sourceSide, sourceSide.other()}) {
      for (int row = 0; row < block.originalSize; row++) {
        for (double[] component : values) {
          component[row] = in.readDouble();
        }
      }
      set(0, side, block.gather(ComplexVector.of(values[0], values[2])));
      set(1, side, block.gather(ComplexVector.of(values[1], values[3])));
    }
  }
}
