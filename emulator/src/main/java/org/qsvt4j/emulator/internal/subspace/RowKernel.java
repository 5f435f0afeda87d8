package org.qsvt4j.emulator.internal.subspace;

import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * The scalar kernel, which suits a matrix without diagonals. Rows are put in Cuthill and McKee's
 * order, so that neighbours lie close in memory. Within a unit they are then sorted by length, so
 * that the {@link RowGroups} need little padding.
 */
final class RowKernel implements SparseKernel {
  private static final int UNIT_ROWS = 128;

  private final VectorLayout layout;
  private final RowGroups[] groups = new RowGroups[2];
  private final double stepNanos;

  RowKernel(ReachedBlock block) {
    int[] order = Levels.of(block.rows(), block::forEachNeighbour).order;
    for (int first = 0; first < order.length; first += UNIT_ROWS) {
      IntArrays.mergeSort(
          order,
          first,
          Math.min(order.length, first + UNIT_ROWS),
          (a, b) -> Long.compare(lengths(block, a), lengths(block, b)));
    }
    int[] place = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      place[order[k]] = k;
    }
    layout = new VectorLayout(place, block.parts, UNIT_ROWS);
    for (Side side : Side.values()) {
      groups[side.index] = new RowGroups(block, side, order, layout);
    }
    stepNanos = stepNanos(block.rows(), block.matrix(Side.LEFT).nonZeros(), block.parts);
  }

  private static long lengths(ReachedBlock block, int row) {
    return (long) block.length(Side.LEFT, row) << Integer.SIZE | block.length(Side.RIGHT, row);
  }

  static double stepNanos(double rows, double nonZeros, int parts) {
    return parts * (0.3 * rows + 0.35 * nonZeros);
  }

  @Override
  public VectorLayout layout() {
    return layout;
  }

  @Override
  public double stepNanos() {
    return stepNanos;
  }

  @Override
  public long bytes() {
    return groups[0].bytes() + groups[1].bytes();
  }

  @Override
  public Product product(Side side, int[] units) {
    int[] ranges = UnitRanges.of(units);
    RowGroups rows = groups[side.index];
    return memory -> {
      for (int k = 0; k < ranges.length; k += 2) {
        rows.addTo(memory.data, ranges[k] * UNIT_ROWS, ranges[k + 1] * UNIT_ROWS);
      }
    };
  }
}
