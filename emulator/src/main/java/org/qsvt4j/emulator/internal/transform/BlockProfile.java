package org.qsvt4j.emulator.internal.transform;

import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import org.qsvt4j.emulator.internal.spectral.BlockParts;
import org.qsvt4j.emulator.internal.subspace.KernelChoice;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Heap;
import org.qsvt4j.linalg.internal.dense.DenseSvd;

/**
 * What the time of each {@link TransformMethod} depends on, for one block.
 *
 * @param rows the rows of the block
 * @param stepNanos one product with it, on one core
 * @param singularValues how many distinct ones it has at most
 * @param svdSeconds the decomposition of its parts, or infinity if the heap cannot hold them
 * @param columnSeconds the products of those decompositions with each column of the identity
 */
public record BlockProfile(
    double rows, double stepNanos, double singularValues, double svdSeconds, double columnSeconds) {
  /** Predictions ignore the limit on threads, which must not change the method and so the bits. */
  static final int CORES = Runtime.getRuntime().availableProcessors();

  /**
   * What the JIT compiler takes for the decomposition, which is paid once and not for each part.
   */
  private static final double START_SECONDS = 0.15;

  private static final int SMALL_PART = 64;

  /** Looks at a block that is to be called so many times. */
  public static BlockProfile of(SparseMatrix block, long calls) {
    BlockParts parts = new BlockParts(block);
    boolean real = block.isReal();
    DoubleOpenHashSet singles = new DoubleOpenHashSet();
    double values = 0;
    double seconds = 0;
    double bytes = 0;
    double columnSeconds = 0;
    for (int part = 0; part < parts.count(); part++) {
      int rows = parts.rowCount(part);
      int columns = parts.columnCount(part);
      if (parts.isSingle(part)) {
        singles.add(parts.entry(part).abs());
      } else {
        values += Math.min(rows, columns);
        seconds += svdSeconds(rows, columns, real);
        bytes += DenseSvd.bytes(rows, columns, real);
        columnSeconds += 2 * rows * DenseSvd.predictedSecondsPerProduct(rows, columns);
      }
    }
    return new BlockProfile(
        Math.max(block.rows(), block.columns()),
        KernelChoice.stepNanos(block, calls),
        values + singles.size(),
        bytes > Heap.ROOM
            ? Double.POSITIVE_INFINITY
            : seconds + Math.min(1, values / SMALL_PART) * START_SECONDS,
        columnSeconds);
  }

  /** Assumes that a block is complex and all in one part. */
  public static BlockProfile ofSize(long rows, long columns, double nonZeros) {
    double size = (double) Math.max(rows, columns);
    return new BlockProfile(size, KernelChoice.stepNanos(size, nonZeros), 0, 0, 0)
        .inOnePart(rows, columns, false);
  }

  /** Returns this profile for a block whose rows and columns are all connected. */
  public BlockProfile inOnePart(long rowCount, long columnCount, boolean real) {
    int height = (int) Math.min(Integer.MAX_VALUE, rowCount);
    int width = (int) Math.min(Integer.MAX_VALUE, columnCount);
    boolean fits = DenseSvd.bytes(height, width, real) <= Heap.ROOM;
    return new BlockProfile(
        rows,
        stepNanos,
        Math.min(height, width),
        fits ? svdSeconds(height, width, real) : Double.POSITIVE_INFINITY,
        2 * rows * DenseSvd.predictedSecondsPerProduct(height, width));
  }

  private static double svdSeconds(int rows, int columns, boolean real) {
    int size = Math.min(rows, columns);
    return size < SMALL_PART
        ? 5e-6 + 6e-8 * rows * columns + 1e-9 * rows * columns * size
        : DenseSvd.predictedSeconds(rows, columns, real, CORES);
  }
}
