package org.qsvt4j.emulator.internal.subspace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/** The recurrence for a sparse block: a {@link SparseKernel} on a {@link Schedule}. */
final class SparseRecurrence extends Recurrence {
  private static final int[] NO_RANGES = {};

  /** A source on no more rows than this is not worth the compilation of a SIMD loop. */
  private static final int FEW_ROWS = 32;

  private final VectorLoops sourceLoops;
  private final SparseKernel kernel;
  private final DenseLines lines;
  private final Side sourceSide;
  private final Schedule schedule;

  /** For each part of the source, the units in which it is not zero. */
  private final boolean[][] hasSource;

  /** Takes the kernel of the block that is left without its dense lines. */
  SparseRecurrence(
      DenseLines lines, SparseKernel kernel, VectorLoops loops, long degree, int threads) {
    super(lines.rest, kernel.layout(), loops, lines.room(kernel.layout()));
    this.kernel = kernel;
    this.lines = lines;
    sourceSide = Side.ofSource(degree);
    hasSource = new boolean[2][layout.units()];
    for (int row = 0; row < lines.rest.rows(); row++) {
      hasSource[0][layout.unitOf(row)] |= lines.rest.source.re(row) != 0;
      hasSource[1][layout.unitOf(row)] |= lines.rest.source.im(row) != 0;
    }
    long units =
        IntStream.range(0, layout.units()).filter(u -> hasSource[0][u] || hasSource[1][u]).count();
    sourceLoops = units * layout.unitRows > FEW_ROWS ? loops : new ScalarLoops();
    lines.attach(this);
    schedule =
        lines.isEmpty()
            ? Schedule.of(lines.rest, kernel, degree, threads, this::step)
            : Schedule.flat(kernel, threads, DenseLines.CHUNK_ROWS / layout.unitRows, this::step);
  }

  private Schedule.Step step(Side side, int[] units) {
    SparseKernel.Product product = kernel.product(side, units);
    int[] real = side == sourceSide ? sourceRanges(0, units) : NO_RANGES;
    int[] imaginary = side == sourceSide ? sourceRanges(1, units) : NO_RANGES;
    Schedule.Step step =
        weight -> {
          product.addTo(memory);
          addSource(real, 0, weight);
          addSource(imaginary, layout.pitch, weight);
        };
    if (lines.isEmpty()) {
      return step;
    }
    Runnable share =
        lines.share(
            side, units[0] * layout.unitRows, (units[units.length - 1] + 1) * layout.unitRows);
    return weight -> {
      step.run(weight);
      share.run();
    };
  }

  private int[] sourceRanges(int part, int[] units) {
    IntArrayList found = new IntArrayList();
    for (int unit : units) {
      if (hasSource[part][unit]) {
        found.add(unit);
      }
    }
    return UnitRanges.of(found.toIntArray());
  }

  private void addSource(int[] ranges, int plane, double weight) {
    for (int k = 0; k < ranges.length; k += 2) {
      int first = memory.start + plane + ranges[k] * layout.unitRows;
      sourceLoops.addScaled(
          memory.data,
          first + layout.start(sourceSide),
          first + layout.start(VectorLayout.SOURCE),
          (ranges[k + 1] - ranges[k]) * layout.unitRows,
          weight);
    }
  }

  @Override
  double pairNanos() {
    return 2 * kernel.stepNanos();
  }

  @Override
  int round() {
    return schedule.round / 2;
  }

  @Override
  int width() {
    return schedule.phases[0].length;
  }

  @Override
  void realign() {
    kernel.realign(memory, loops);
  }

  @Override
  void advance(double[] weights, int from, int to, SpinningPool pool) {
    for (int pair = from; pair < to; pair += round()) {
      int first = pair;
      int steps = 2 * Math.min(round(), to - pair);
      for (Schedule.Tile[] tiles : schedule.phases) {
        if (tiles.length == 1) {
          tiles[0].run(weights, first, steps);
        } else {
          pool.run(tiles.length, k -> tiles[k].run(weights, first, steps));
        }
        lines.finish(Side.ofStep(tiles[0].firstStep));
      }
    }
  }
}
