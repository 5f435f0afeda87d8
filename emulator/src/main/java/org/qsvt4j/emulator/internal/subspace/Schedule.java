package org.qsvt4j.emulator.internal.subspace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Cuts a round of steps into phases, whose tiles can run at the same time.
 *
 * <p>A step reads only the {@link Levels} next to its own. So a tile that gives up one level on
 * each side at every step can go on for many steps alone, in its core's cache; a second phase then
 * fills the gaps with tiles that grow. Threads meet twice a round, not at every step.
 */
final class Schedule {
  /** With less work in a step, threads gain less than it costs them to meet. */
  private static final double MIN_TILED_NANOS_PER_THREAD = 200;

  private static final double MIN_FLAT_NANOS_PER_THREAD = 1500;

  /** The vectors and entries of a tile, which stay in a level 2 cache. */
  private static final int TILE_BYTES = 3 << 17;

  private static final int MAX_ROUND = 128;
  private static final int MIN_ROUND = 4;

  /** Bounds the units times the steps of a round, so that its plan is quick and stays in cache. */
  private static final int MAX_PLANNED_UNITS = 1 << 19;

  /** The steps of a round, which are even in number. */
  final int round;

  final Tile[][] phases;

  /** One oracle call over fixed rows, given the weight of its pair. */
  @FunctionalInterface
  interface Step {
    void run(double weight);
  }

  /** Makes the step of a side over some units, which are in ascending order. */
  @FunctionalInterface
  interface StepMaker {
    Step make(Side side, int[] units);
  }

  /** Consecutive steps of a round, each over its own rows. */
  static final class Tile {
    final int firstStep;
    private final Step[] steps;

    Tile(int firstStep, Step... steps) {
      this.firstStep = firstStep;
      this.steps = steps;
    }

    /** Runs its part of a round, which may be cut short. */
    void run(double[] weights, int firstPair, int roundSteps) {
      for (int k = 0; k < steps.length && firstStep + k < roundSteps; k++) {
        steps[k].run(weights[firstPair + (firstStep + k) / 2]);
      }
    }
  }

  private Schedule(int round, Tile[]... phases) {
    this.round = round;
    this.phases = phases;
  }

  static Schedule of(
      ReachedBlock block, SparseKernel kernel, long steps, int threads, StepMaker maker) {
    VectorLayout layout = kernel.layout();
    int useful = usefulThreads(kernel, threads, MIN_TILED_NANOS_PER_THREAD);
    long bytes = (long) Double.BYTES * layout.start(VectorLayout.SOURCE) + kernel.bytes();
    int pairs = useful * (int) Math.max(1, bytes / (2L * useful * TILE_BYTES));
    long longest = Math.min(MAX_ROUND, Math.min(steps / 64, MAX_PLANNED_UNITS / layout.units()));
    if (pairs > 1 && longest >= MIN_ROUND) {
      Levels levels = unitLevels(block, layout);
      for (; pairs > 1 && pairs >= useful; pairs /= 2) {
        int[] cuts = cuts(levels, 2 * pairs);
        int round = (int) Math.min(longest, narrowest(cuts)) & -2;
        if (round >= MIN_ROUND) {
          return tiled(maker, levels, cuts, round);
        }
      }
    }
    return flat(kernel, threads, 1, maker);
  }

  private static int usefulThreads(SparseKernel kernel, int threads, double nanosEach) {
    return (int) Math.max(1, Math.min(threads, kernel.stepNanos() / nanosEach));
  }

  /**
   * One step a phase, for a matrix that is small or has no narrow band.
   *
   * @param grain the tiles start at multiples of this many units
   */
  static Schedule flat(SparseKernel kernel, int threads, int grain, StepMaker maker) {
    int units = kernel.layout().units();
    long grains = (units + grain - 1L) / grain;
    int tiles = (int) Math.min(grains, usefulThreads(kernel, threads, MIN_FLAT_NANOS_PER_THREAD));
    Tile[][] phases = new Tile[2][tiles];
    for (int tile = 0; tile < tiles; tile++) {
      int from = (int) (grains * tile / tiles) * grain;
      int to = Math.min(units, (int) (grains * (tile + 1) / tiles) * grain);
      for (int step = 0; step < 2; step++) {
        phases[step][tile] =
            new Tile(step, maker.make(Side.ofStep(step), IntStream.range(from, to).toArray()));
      }
    }
    return new Schedule(2, phases);
  }

  private static Schedule tiled(StepMaker maker, Levels levels, int[] cuts, int round) {
    int tiles = cuts.length - 1;
    Tile[][] phases = new Tile[2][tiles / 2];
    for (int tile = 0; tile < tiles; tile++) {
      Step[] steps = new Step[round];
      for (int step = 0; step < round; step++) {
        int growth = tile % 2 == 0 ? round / 2 - step : step - round / 2;
        int from = tile == 0 ? 0 : cuts[tile] - growth;
        int to = tile == tiles - 1 ? levels.count() : cuts[tile + 1] + growth;
        steps[step] = maker.make(Side.ofStep(step), levels.nodes(from, to));
      }
      phases[tile % 2][tile / 2] = new Tile(0, steps);
    }
    return new Schedule(round, phases);
  }

  /** Returns the levels at which tiles of equally many units meet, halfway through a round. */
  private static int[] cuts(Levels levels, int tiles) {
    int[] cuts = new int[tiles + 1];
    for (int tile = 0; tile <= tiles; tile++) {
      int found =
          Arrays.binarySearch(levels.start, (int) ((long) levels.order.length * tile / tiles));
      cuts[tile] = found >= 0 ? found : -found - 1;
    }
    return cuts;
  }

  private static int narrowest(int[] cuts) {
    return IntStream.range(1, cuts.length).map(k -> cuts[k] - cuts[k - 1]).min().orElseThrow();
  }

  /** Prefers the units' own order where its band is narrow enough: its steps are unbroken. */
  private static Levels unitLevels(ReachedBlock block, VectorLayout layout) {
    IntArrayList[] neighbours = new IntArrayList[layout.units()];
    Arrays.setAll(neighbours, unit -> new IntArrayList());
    int[] band = {1};
    for (int row = 0; row < block.rows(); row++) {
      int unit = layout.unitOf(row);
      block.forEachNeighbour(
          row,
          other -> {
            neighbours[unit].add(layout.unitOf(other));
            band[0] = Math.max(band[0], Math.abs(layout.unitOf(other) - unit));
          });
    }
    Levels searched =
        Levels.of(neighbours.length, (unit, visitor) -> neighbours[unit].forEach(visitor));
    Levels natural = Levels.ofBand(neighbours.length, band[0]);
    return 3 * natural.count() >= searched.count() ? natural : searched;
  }
}
