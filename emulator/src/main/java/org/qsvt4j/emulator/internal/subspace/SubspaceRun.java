package org.qsvt4j.emulator.internal.subspace;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.QsvtCircuit;
import org.qsvt4j.emulator.internal.Resumable;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * A QSVT circuit in the subspace that it never leaves: between oracle calls the state is |0⟩u +
 * U†|0⟩v, so one call is one product with the oracle's block. Keeping the parts that are even and
 * odd in θ apart keeps the tiny odd part, which is the answer, accurate.
 */
public final class SubspaceRun implements Resumable {
  private static final double BATCH_NANOS = 5e6;
  private static final int MAX_BATCH = 1 << 13;
  private static final long REALIGN_NANOS = 20_000_000;

  private final PhaseSequence angles;
  private final Block block;
  private final Kernel kernel;
  private final Schedule schedule;
  private final int threads;

  /**
   * Scratch space and then u and v. An even step reads u and replaces v; an odd one, the reverse.
   */
  private final double[] memory;

  private int u = Alignment.SCRATCH;
  private double innerSum;

  public SubspaceRun(
      SparseMatrix matrix,
      ComplexVector b,
      PhaseSequence angles,
      KernelChoice choice,
      int threads) {
    this.angles = angles;
    this.threads = threads;
    // The first step takes the adjoint of this, and the last must be the oracle's adjoint.
    block = Block.of(angles.degree() % 2 == 1 ? matrix : matrix.adjoint(), b);
    kernel = choice.create(block, steps());
    schedule = Schedule.of(block, kernel, steps(), threads);
    memory = new double[u + 2 * kernel.vectorLength() + Alignment.SHIFTS];
    double cos = Math.cos(2 * angles.get(0));
    double sin = Math.sin(2 * angles.get(0));
    for (int row = 0; row < block.rows(); row++) {
      for (int part = 0; part < block.parts(); part++) {
        double value = part == 0 ? b.re(row) : b.im(row);
        memory[u + kernel.index(row, 2 * part)] = cos * value;
        memory[u + kernel.index(row, 2 * part + 1)] = sin * value;
      }
    }
  }

  /** Runs from start to end, and returns the post-selected amplitudes. */
  public ComplexVector complete() {
    runFrom(0, done -> {});
    return amplitudes();
  }

  @Override
  public long steps() {
    return angles.degree() - 1;
  }

  @Override
  public void runFrom(long first, LongConsumer reached) {
    int rounds = (int) Math.min(MAX_BATCH, BATCH_NANOS / kernel.stepNanos()) / schedule.round;
    int batch = Math.max(1, rounds) * schedule.round;
    Turns turns = new Turns(batch);
    Turns next = new Turns(batch);
    turns.load(angles, first);
    long realign = System.nanoTime();
    try (Crew crew = new Crew(Math.min(threads, Math.max(2, schedule.width())))) {
      for (long done = first; done < steps(); ) {
        if (System.nanoTime() - realign >= 0) {
          moveTo(Alignment.SCRATCH + kernel.alignment(memory, 0));
          realign = System.nanoTime() + REALIGN_NANOS;
        }
        done += turns.count;
        runBatch(crew, turns, next, done);
        innerSum = turns.addTo(innerSum);
        reached.accept(done);
        Turns used = turns;
        turns = next;
        next = used;
      }
    }
  }

  /** Also loads the next batch. With few rows that is much of the work, and a task of its own. */
  private void runBatch(Crew crew, Turns turns, Turns next, long nextFirst) {
    if (schedule.width() == 1) {
      crew.run(
          2,
          task -> {
            if (task == 1) {
              next.load(angles, nextFirst);
            } else {
              runTile(schedule.phases[0][0], turns, 0, turns.count);
            }
          });
      return;
    }
    for (int step = 0; step < turns.count; step += schedule.round) {
      int start = step;
      for (Schedule.Tile[] tiles : schedule.phases) {
        crew.run(
            tiles.length,
            k -> {
              int from = start + tiles[k].firstStep;
              runTile(tiles[k], turns, from, Math.min(turns.count, from + tiles[k].sweeps.length));
            });
      }
    }
    next.load(angles, nextFirst);
  }

  /** Runs some of a batch's steps, going round the tile's sweeps. */
  private void runTile(Schedule.Tile tile, Turns turns, int from, int to) {
    int length = kernel.vectorLength();
    int sweep = 0;
    for (int step = from; step < to; step++) {
      int swap = (step & 1) * length;
      tile.sweeps[sweep].step(
          memory, u + swap, u + length - swap, turns.cos[step], turns.sin[step]);
      sweep = sweep + 1 == tile.sweeps.length ? 0 : sweep + 1;
    }
  }

  private void moveTo(int start) {
    if (start != u) {
      System.arraycopy(memory, u, memory, start, 2 * kernel.vectorLength());
      u = start;
    }
  }

  /**
   * Returns the post-selected amplitudes, after the last step. They are the odd part of −R(2θ₀ −
   * Σθ)(y + v), and the two end angles cancel in that turn. A step with R = 0 leaves −y.
   */
  public ComplexVector amplitudes() {
    double[] after = memory.clone();
    boolean odd = angles.degree() % 2 == 1;
    int v = odd ? u + kernel.vectorLength() : u;
    kernel
        .sweep(odd, IntStream.range(0, kernel.units()).toArray())
        .step(after, odd ? u : u + kernel.vectorLength(), v, 0, 0);
    double cos = Math.cos(innerSum);
    double sin = Math.sin(innerSum);
    double[][] parts = new double[2][block.rows()];
    for (int row = 0; row < block.rows(); row++) {
      for (int part = 0; part < block.parts(); part++) {
        int even = v + kernel.index(row, 2 * part);
        int oddPart = v + kernel.index(row, 2 * part + 1);
        // Adding 0 clears the sign of a zero, which a load that overhangs into another tile may
        // set.
        parts[part][row] =
            cos * (after[oddPart] - memory[oddPart]) - sin * (after[even] - memory[even]) + 0.0;
      }
    }
    return ComplexVector.of(parts[0], parts[1]).times(QsvtCircuit.PHASE);
  }

  /** Writes Σθ, u and v in the order of the rows, which every kernel can read. */
  @Override
  public void save(DataOutput out) throws IOException {
    out.writeDouble(innerSum);
    for (int k = 0; k < savedValues(); k++) {
      out.writeDouble(isStored(k) ? memory[savedIndex(k)] : 0);
    }
  }

  @Override
  public void load(DataInput in) throws IOException {
    innerSum = in.readDouble();
    for (int k = 0; k < savedValues(); k++) {
      double value = in.readDouble();
      if (isStored(k)) {
        memory[savedIndex(k)] = value;
      }
    }
  }

  private int savedValues() {
    return 2 * 4 * block.rows();
  }

  private boolean isStored(int saved) {
    return saved % 4 < kernel.components();
  }

  private int savedIndex(int saved) {
    int row = saved / 4;
    return u
        + row / block.rows() * kernel.vectorLength()
        + kernel.index(row % block.rows(), saved % 4);
  }
}
