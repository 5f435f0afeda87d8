package org.qsvt4j.emulator.internal.subspace;

import org.qsvt4j.emulator.internal.Simd;

/** Which kernel a subspace run uses. */
public enum KernelChoice {
  /** The faster one for the matrix and the length of the run. */
  BEST,
  SCALAR,
  /** Needs the Vector API. */
  SIMD;

  /** The JIT needs so long for the Vector API that a shorter run is over before it is done. */
  private static final double SHORT_RUN_NANOS = 3e7;

  Kernel create(Block block, long steps) {
    boolean shortRun = RowKernel.stepNanos(block) * steps < SHORT_RUN_NANOS;
    if (this == SIMD || (this == BEST && !shortRun && simdPays(block))) {
      return new SliceKernel(block);
    }
    return new RowKernel(block);
  }

  /**
   * Starts compiling the loops for three diagonals, the commonest shape. A new process can call
   * this before it plans a solve, so that the JIT works meanwhile.
   */
  public static void warmUpInBackground() {
    Thread thread =
        new Thread(
            () -> {
              if (Simd.lanes() > 1) {
                SliceLoop.warmUp();
                Stencils.loop(new SliceTable.Shape(3, false));
              }
            },
            "qsvt-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static boolean simdPays(Block block) {
    return Simd.lanes() > 1 && SliceKernel.stepNanos(block) < RowKernel.stepNanos(block);
  }
}
