package org.qsvt4j.emulator.internal.subspace;

import java.util.concurrent.atomic.AtomicBoolean;
import org.qsvt4j.emulator.internal.Simd;
import org.qsvt4j.linalg.SparseMatrix;

/** The loops that can multiply by a block. */
public enum KernelChoice {
  /** Scalar, for any sparse matrix. */
  ROWS(false),
  /** As {@link #ROWS}, with SIMD for the source and for dense lines. */
  ROWS_SIMD(true),
  /** SIMD, for a sparse matrix that has diagonals. */
  SLICES(true),
  DENSE(false),
  DENSE_SIMD(true);

  /** The JIT needs so long for the Vector API that a shorter run is over before it is done. */
  private static final double SHORT_RUN_NANOS = 6e7;

  /** What a step takes however small the block is. */
  private static final double OVERHEAD_NANOS = 15;

  private static final AtomicBoolean WARMING = new AtomicBoolean();

  private final boolean simd;

  KernelChoice(boolean simd) {
    this.simd = simd;
  }

  /** Returns the fastest for a matrix and a number of oracle calls. */
  static KernelChoice best(SparseMatrix matrix, int parts, long calls, boolean onlySparse) {
    boolean simd = ROWS.stepNanos(matrix, parts) * calls >= SHORT_RUN_NANOS && Simd.lanes() > 1;
    KernelChoice best = simd ? ROWS_SIMD : ROWS;
    double least = best.stepNanos(matrix, parts);
    for (KernelChoice choice : values()) {
      if (choice.simd == simd && !(onlySparse && choice.isDense())) {
        double nanos = choice.stepNanos(matrix, parts);
        best = nanos < least ? choice : best;
        least = Math.min(least, nanos);
      }
    }
    return best;
  }

  /** Returns about how long one oracle call takes on one core, with the best kernel. */
  public static double stepNanos(SparseMatrix matrix, long calls) {
    int parts = matrix.isReal() ? 1 : 2;
    return best(matrix, parts, calls, false).stepNanos(matrix, parts);
  }

  /** Returns the same for a complex matrix of which only the size is known. */
  public static double stepNanos(double rows, double nonZeros) {
    return OVERHEAD_NANOS + RowKernel.stepNanos(rows, nonZeros, 2);
  }

  private double stepNanos(SparseMatrix matrix, int parts) {
    return OVERHEAD_NANOS
        + switch (this) {
          case ROWS, ROWS_SIMD -> RowKernel.stepNanos(matrix.rows(), matrix.nonZeros(), parts);
          case SLICES -> SliceKernel.stepNanos(matrix, parts);
          case DENSE, DENSE_SIMD ->
              DenseRecurrence.stepNanos(Math.max(matrix.rows(), matrix.columns()), parts, simd);
        };
  }

  private boolean isDense() {
    return this == DENSE || this == DENSE_SIMD;
  }

  SparseKernel sparseKernel(ReachedBlock block) {
    return this == SLICES ? new SliceKernel(block) : new RowKernel(block);
  }

  Recurrence recurrence(ReachedBlock block, DenseLines lines, long degree, int threads) {
    if (isDense()) {
      return new DenseRecurrence(block, loops(false, true), simd, degree);
    }
    SparseKernel kernel = sparseKernel(lines.rest);
    return new SparseRecurrence(lines, kernel, loops(!lines.isEmpty(), false), degree, threads);
  }

  private VectorLoops loops(boolean dot, boolean fourRows) {
    return simd ? SimdLoops.compiled(dot, fourRows) : new ScalarLoops();
  }

  /**
   * Starts compiling the loops for three diagonals, the commonest shape, if a run of so many rows
   * times oracle calls is long. The JIT then works while the block is extracted.
   */
  public static void warmUpInBackground(double rowSteps) {
    if (rowSteps < SHORT_RUN_NANOS / 2 || WARMING.getAndSet(true)) {
      return;
    }
    Thread thread =
        new Thread(
            () -> {
              if (Simd.lanes() > 1) {
                SimdLoops.compiled(false, false);
                SliceLoop.warmUp();
                Stencils.loop(new SliceTable.Shape(3, false));
              }
            },
            "qsvt-warm-up");
    thread.setDaemon(true);
    thread.start();
  }
}
