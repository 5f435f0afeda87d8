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
  private static final double MIN_TILED_NANOS_PER_THREAD = 600;

  private static final double MIN_FLAT_NANOS_PER_THREAD = 4000;

  /** The state of a tile, which shares a level 2 cache with its weights. */
  private static final int TILE_BYTES = 1 << 18;

  private static final int MAX_ROUND = 256;
  private static final int MIN_ROUND = 4;

  /** Bounds the time and memory for planning, which grow with units times steps of a round. */
  private static final int MAX_PLANNED_UNITS = 1 << 20;

  /** The steps of a round, which are even in number. */
  final int round;

  final Tile[][] phases;

  /** Consecutive steps of a round, each over its own rows. */
  static final class Tile {
    final int firstStep;
    final Kernel.Sweep[] sweeps;

    Tile(int firstStep, Kernel.Sweep... sweeps) {
      this.firstStep = firstStep;
      this.sweeps = sweeps;
    }
  }

  private Schedule(int round, Tile[]... phases) {
    this.round = round;
    this.phases = phases;
  }

  static Schedule of(Block block, Kernel kernel, long steps, int threads) {
    double nanos = kernel.stepNanos();
    int useful = (int) Math.max(1, Math.min(threads, nanos / MIN_TILED_NANOS_PER_THREAD));
    long bytes = 2L * Double.BYTES * kernel.vectorLength();
    int pairs = useful * (int) Math.max(1, bytes / (2L * useful * TILE_BYTES));
    if (pairs > 1) {
      Levels levels = unitLevels(block, kernel);
      long longest = Math.min(MAX_ROUND, Math.min(steps / 64, MAX_PLANNED_UNITS / kernel.units()));
      for (; pairs > 1 && pairs >= useful; pairs /= 2) {
        int[] cuts = cuts(levels, 2 * pairs);
        int round = (int) Math.min(longest, narrowest(cuts)) & -2;
        if (round >= MIN_ROUND) {
          return tiled(kernel, levels, cuts, round);
        }
      }
    }
    return flat(kernel, (int) Math.max(1, Math.min(threads, nanos / MIN_FLAT_NANOS_PER_THREAD)));
  }

  /** Returns the most tiles in a phase. */
  int width() {
    return phases[0].length;
  }

  /** One step a phase, for a matrix that is small or has no narrow band. */
  private static Schedule flat(Kernel kernel, int tiles) {
    if (tiles == 1) {
      int[] all = IntStream.range(0, kernel.units()).toArray();
      return new Schedule(
          2, new Tile[] {new Tile(0, sweep(kernel, 0, all), sweep(kernel, 1, all))});
    }
    Tile[][] phases = new Tile[2][tiles];
    for (int tile = 0; tile < tiles; tile++) {
      long units = kernel.units();
      int[] share =
          IntStream.range((int) (units * tile / tiles), (int) (units * (tile + 1) / tiles))
              .toArray();
      for (int step = 0; step < 2; step++) {
        phases[step][tile] = new Tile(step, sweep(kernel, step, share));
      }
    }
    return new Schedule(2, phases);
  }

  private static Schedule tiled(Kernel kernel, Levels levels, int[] cuts, int round) {
    int tiles = cuts.length - 1;
    Tile[][] phases = new Tile[2][tiles / 2];
    for (int tile = 0; tile < tiles; tile++) {
      Kernel.Sweep[] sweeps = new Kernel.Sweep[round];
      for (int step = 0; step < round; step++) {
        int growth = tile % 2 == 0 ? round / 2 - step : step - round / 2;
        int from = tile == 0 ? 0 : cuts[tile] - growth;
        int to = tile == tiles - 1 ? levels.count() : cuts[tile + 1] + growth;
        sweeps[step] = sweep(kernel, step, levels.nodes(from, to));
      }
      phases[tile % 2][tile / 2] = new Tile(0, sweeps);
    }
    return new Schedule(round, phases);
  }

  private static Kernel.Sweep sweep(Kernel kernel, int step, int[] units) {
    return kernel.sweep(step % 2 == 0, units);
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

  /** Prefers the units' own order where its band is narrow enough: its sweeps are unbroken. */
  private static Levels unitLevels(Block block, Kernel kernel) {
    IntArrayList[] neighbours = new IntArrayList[kernel.units()];
    Arrays.setAll(neighbours, unit -> new IntArrayList());
    int[] band = {1};
    for (int row = 0; row < block.rows(); row++) {
      int unit = kernel.unitOf(row);
      block.forEachNeighbour(
          row,
          other -> {
            neighbours[unit].add(kernel.unitOf(other));
            band[0] = Math.max(band[0], Math.abs(kernel.unitOf(other) - unit));
          });
    }
    Levels searched =
        Levels.of(neighbours.length, (unit, visitor) -> neighbours[unit].forEach(visitor));
    Levels natural = Levels.ofBand(neighbours.length, band[0]);
    return 3 * natural.count() >= searched.count() ? natural : searched;
  }
}
