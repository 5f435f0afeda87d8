package org.qsvt4j.emulator.internal.subspace;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.qsvt4j.emulator.internal.BackgroundTask;
import org.qsvt4j.emulator.internal.StateMemory;
import org.qsvt4j.emulator.internal.transform.TransformRun;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * Applies a transform as the Chebyshev series P = Σ cₖTₖ that its angles multiply out to, at one
 * product with the block B for each oracle call.
 *
 * <p>Clenshaw's recurrence sums a series from the top: yₖ = cₖb + 2s·yₖ₊₁ − yₖ₊₂, and with c₀
 * counted twice, P(s)·b = (y₀ − y₂)/2. For singular values, the factor s is B at an odd k and B† at
 * an even one. So the odd yₖ lie in the span of the left singular vectors and the even ones in that
 * of the right, and each overwrites the one before it. P has one parity, so b enters on one side
 * alone. Changing the sign of both vectors after each pair of steps turns the subtraction into the
 * plain sums of a {@link Recurrence}. Its weights are then c_d, −c_(d−2), c_(d−4) and so on, and
 * the result is ±½ of the sum of the last two right vectors.
 */
public final class SeriesRun implements TransformRun {
  private static final double BATCH_NANOS = 5e6;
  private static final long REALIGN_NANOS = 20_000_000;
  private static final long MAX_DEGREE = (1 << 30) - 2;

  /** The share of the heap that multiplying out the angles may take. */
  private static final double HEAP_SHARE = 0.5;

  /** A shorter series is found sooner than a thread starts. */
  private static final long MIN_BACKGROUND_DEGREE = 4096;

  private final ReachedBlock block;
  private final PhaseSequence phases;
  private final Optional<KernelChoice> choice;
  private final int threads;

  /** The vectors from which the run starts. */
  private final ComplexVector[] initial = new ComplexVector[2];

  private Recurrence recurrence;
  private double[] weights;

  /** Takes the fastest kernel, unless one is chosen. */
  public SeriesRun(
      SparseMatrix matrix,
      ComplexVector b,
      PhaseSequence phases,
      Optional<KernelChoice> choice,
      int threads) {
    if (!fits(phases.degree())) {
      throw StateMemory.refusal(
          "the series of degree " + phases.degree(),
          bytes(phases.degree()) / HEAP_SHARE,
          "start anew, without the checkpoint");
    }
    this.phases = phases;
    this.choice = choice;
    this.threads = threads;
    block = ReachedBlock.of(matrix, b);
    initial[0] = block.source.times(0);
    initial[1] = initial[0];
  }

  /** Returns whether the heap has room to multiply out so many angles. */
  public static boolean fits(long degree) {
    return degree <= MAX_DEGREE && bytes(degree) <= HEAP_SHARE * Runtime.getRuntime().maxMemory();
  }

  private static double bytes(long degree) {
    return 2.0 * Double.BYTES * (degree + 2.0 * Long.highestOneBit(degree + 1));
  }

  /** Returns about how long multiplying out the angles takes on one core. */
  public static double seriesSeconds(long degree) {
    return 4e-7 * (double) degree;
  }

  /** Returns the oracle calls but for the last pair, which {@link #result} makes. */
  @Override
  public long steps() {
    return phases.degree() / 2 * 2;
  }

  @Override
  public void runFrom(long done, LongConsumer reached) {
    if (phases.degree() < MIN_BACKGROUND_DEGREE) {
      weights = weights(phases);
      setUp();
    } else {
      try (BackgroundTask<double[]> series = new BackgroundTask<>(threads, () -> weights(phases))) {
        if (threads > 1) {
          setUp();
        }
        weights = series.await(() -> reached.accept(done));
      }
      setUp();
    }
    int round = recurrence.round();
    int batch = round * (int) Math.max(1, BATCH_NANOS / (round * (recurrence.pairNanos() + 100)));
    long realign = System.nanoTime();
    try (SpinningPool pool = new SpinningPool(Math.min(threads, recurrence.width()))) {
      for (int pair = (int) (done / 2); pair < weights.length - 1; ) {
        if (System.nanoTime() - realign >= 0) {
          recurrence.realign();
          realign = System.nanoTime() + REALIGN_NANOS;
        }
        int end = Math.min(weights.length - 1, pair + batch);
        recurrence.advance(weights, pair, end, pool);
        pair = end;
        reached.accept(2L * pair);
      }
    }
  }

  private void setUp() {
    if (recurrence == null) {
      DenseLines lines = new DenseLines(block);
      SparseMatrix rest = lines.rest.matrix(Side.LEFT);
      recurrence =
          choice
              .orElseGet(() -> KernelChoice.best(rest, block.parts, phases.degree(), false))
              .recurrence(block, lines, phases.degree(), threads);
      for (Side side : Side.values()) {
        recurrence.set(side, initial[side.index]);
      }
    }
  }

  private static double[] weights(PhaseSequence phases) {
    double[] series = phases.chebyshevSeries();
    series[0] *= 2;
    double[] weights = new double[(series.length + 1) / 2];
    for (int pair = 0; pair < weights.length; pair++) {
      weights[pair] = (pair % 2 == 0 ? 1 : -1) * series[series.length - 1 - 2 * pair];
    }
    return weights;
  }

  @Override
  public ComplexVector result() {
    int last = weights.length - 1;
    ComplexVector before = recurrence.get(Side.RIGHT);
    try (SpinningPool alone = new SpinningPool(1)) {
      recurrence.advance(weights, last, last + 1, alone);
    }
    return block.scatter(before.plus(recurrence.get(Side.RIGHT)).times(last % 2 == 0 ? 0.5 : -0.5));
  }

  @Override
  public void save(DataOutput out) throws IOException {
    for (Side side : Side.values()) {
      ComplexVector whole =
          block.scatter(recurrence == null ? initial[side.index] : recurrence.get(side));
      for (int row = 0; row < whole.size(); row++) {
        out.writeDouble(whole.re(row));
        out.writeDouble(whole.im(row));
      }
    }
  }

  @Override
  public void load(DataInput in) throws IOException {
    double[] re = new double[block.originalSize];
    double[] im = new double[re.length];
    for (Side side : Side.values()) {
      for (int row = 0; row < re.length; row++) {
        re[row] = in.readDouble();
        im[row] = in.readDouble();
      }
      initial[side.index] = block.gather(ComplexVector.of(re, im));
    }
  }
}
