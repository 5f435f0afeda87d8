package org.qsvt4j.emulator.internal.subspace;

import java.util.Arrays;

/**
 * The recurrence for a dense block, whose time goes into reading the matrix. So it reads each row
 * once for both calls of a pair: the row gives its entry of the left vector, and is then added to
 * the right one while it is still in the nearest cache.
 *
 * <p>Each band of rows adds to a vector of its own, and these are summed in a fixed order. So the
 * bands can go to any threads.
 */
final class DenseRecurrence extends Recurrence {
  private static final int MIN_BAND_ROWS = 128;
  private static final int MAX_BANDS = 32;

  /** With less work in a pair, threads gain less than it costs them to meet. */
  private static final double MIN_NANOS_PER_THREAD = 2000;

  /** The entries that fit the second-level caches, beyond which they come three times as slowly. */
  private static final double CACHED_ENTRIES = 1 << 19;

  private final Side sourceSide;
  private final boolean simd;
  private final int columns;
  private final int bandRows;
  private final Band[] bands;

  /** Where the rows start. A complex one is two real ones. */
  private final int matrix;

  DenseRecurrence(ReachedBlock block, VectorLoops loops, boolean simd, long degree) {
    this(block, VectorLayout.inOrder(block, VectorLoops.STEP), loops, simd, degree);
  }

  private DenseRecurrence(
      ReachedBlock block, VectorLayout layout, VectorLoops loops, boolean simd, long degree) {
    super(block, layout, loops, room(layout));
    this.simd = simd;
    sourceSide = Side.ofSource(degree);
    columns = layout.units() * layout.unitRows;
    bands = new Band[bandCount(columns)];
    bandRows = (layout.units() + bands.length - 1) / bands.length * layout.unitRows;
    Arrays.setAll(bands, Band::new);
    matrix = layout.start(VectorLayout.SOURCE + 1 + bands.length);
    block
        .matrix(Side.LEFT)
        .forEach(
            (row, column, re, im) -> {
              memory.data[matrix + layout.parts * row * columns + column] = re;
              if (layout.parts == 2) {
                memory.data[matrix + (2 * row + 1) * columns + column] = im;
              }
            });
  }

  private static int bandCount(int rows) {
    return Integer.highestOneBit(Math.max(1, Math.min(MAX_BANDS, rows / MIN_BAND_ROWS)));
  }

  private static long room(VectorLayout layout) {
    int size = layout.units() * layout.unitRows;
    return layout.parts * ((long) size * size + (long) bandCount(size) * layout.pitch);
  }

  /** Returns the time of one oracle call, or infinity if the block does not fit in an array. */
  static double stepNanos(double rows, int parts, boolean simd) {
    double entries = parts * rows * rows;
    double each = simd ? (entries > CACHED_ENTRIES ? 0.1 : 0.04 * parts) : 0.25 * parts;
    return entries > 1 << 30 ? Double.POSITIVE_INFINITY : each * entries + 3 * parts * rows;
  }

  @Override
  double pairNanos() {
    return 2 * stepNanos(columns, layout.parts, simd);
  }

  @Override
  int round() {
    return 1;
  }

  @Override
  int width() {
    return (int) Math.max(1, Math.min(bands.length, pairNanos() / MIN_NANOS_PER_THREAD));
  }

  @Override
  void realign() {
    if (simd) {
      memory.realign(loops);
    }
  }

  @Override
  void advance(double[] weights, int from, int to, SpinningPool pool) {
    int right = memory.start + layout.start(Side.RIGHT);
    int source = memory.start + layout.start(VectorLayout.SOURCE);
    for (int pair = from; pair < to; pair++) {
      double weight = weights[pair];
      double onLeft = sourceSide == Side.LEFT ? weight : 0;
      boolean backwards = pair % 2 == 1;
      pool.run(pool.threads(), task -> runShare(task, pool.threads(), onLeft, backwards));
      for (int plane = 0; plane < layout.parts * layout.pitch; plane += layout.pitch) {
        for (Band band : bands) {
          int sum = memory.start + band.sum + plane;
          loops.addScaled(memory.data, right + plane, sum, columns, Side.RIGHT.factor);
        }
        if (sourceSide == Side.RIGHT) {
          loops.addScaled(memory.data, right + plane, source + plane, columns, weight);
        }
      }
    }
  }

  /** Every other pair goes backwards, and so starts with the rows that the cache still holds. */
  private void runShare(int share, int shares, double weight, boolean backwards) {
    int from = bands.length * share / shares;
    int to = bands.length * (share + 1) / shares;
    for (int k = from; k < to; k++) {
      bands[backwards ? from + to - 1 - k : k].run(weight, backwards);
    }
  }

  /** Some rows, and where their share of B†·left goes. */
  private final class Band {
    final int sum;
    private final int firstRow;
    private final double[] withRe = new double[5 * VectorLoops.STEP];
    private final double[] withIm = new double[5 * VectorLoops.STEP];

    Band(int number) {
      sum = layout.start(VectorLayout.SOURCE + 1 + number);
      firstRow = number * bandRows;
    }

    void run(double weight, boolean backwards) {
      int own = memory.start + sum;
      Arrays.fill(memory.data, own, own + (layout.parts - 1) * layout.pitch + columns, 0);
      int end = Math.min(columns, firstRow + bandRows);
      int step = 4 / layout.parts;
      for (int k = firstRow; k < end; k += step) {
        int row = backwards ? firstRow + end - step - k : k;
        int rows = memory.start + matrix + layout.parts * row * columns;
        if (layout.parts == 1) {
          fourRealRows(rows, row, weight);
        } else {
          twoComplexRows(rows, row, weight);
        }
      }
    }

    private void fourRealRows(int rows, int row, double weight) {
      loops.dotFour(memory.data, rows, memory.start + layout.start(Side.RIGHT), columns, withRe);
      for (int k = 0; k < 4; k++) {
        withRe[k] = updateLeft(row + k, withRe[k], weight);
      }
      loops.addFour(memory.data, rows, memory.start + sum, columns, withRe);
    }

    private void twoComplexRows(int rows, int row, double weight) {
      int right = memory.start + layout.start(Side.RIGHT);
      loops.dotFour(memory.data, rows, right, columns, withRe);
      loops.dotFour(memory.data, rows, right + layout.pitch, columns, withIm);
      for (int k = 0; k < 4; k += 2) {
        double re = updateLeft(row + k / 2, withRe[k] - withIm[k + 1], weight);
        double im = updateLeft(row + k / 2 + layout.pitch, withIm[k] + withRe[k + 1], weight);
        withRe[k] = re;
        withRe[k + 1] = im;
        withIm[k] = im;
        withIm[k + 1] = -re;
      }
      loops.addFour(memory.data, rows, memory.start + sum, columns, withRe);
      loops.addFour(memory.data, rows, memory.start + sum + layout.pitch, columns, withIm);
    }

    private double updateLeft(int place, double product, double weight) {
      int left = memory.start + layout.start(Side.LEFT) + place;
      double source = memory.data[memory.start + layout.start(VectorLayout.SOURCE) + place];
      memory.data[left] += Side.LEFT.factor * product + weight * source;
      return memory.data[left];
    }
  }
}
