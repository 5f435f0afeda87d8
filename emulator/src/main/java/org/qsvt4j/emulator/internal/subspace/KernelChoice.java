package org.qsvt4j.emulator.internal.subspace;

/** Which kernel a subspace run uses. */
public enum KernelChoice {
  /** The faster one for the matrix and the length of the run. */
  BEST,
  SCALAR,
  /** Needs the Vector API. */
  SIMD;

  /** The JIT needs so long for the Vector API that a shorter run is over before it is done. */
  private static final double SHORT_RUN_NANOS = 1.5e8;

  Kernel create(Block block, long steps) {
    boolean shortRun = RowKernel.stepNanos(block) * steps < SHORT_RUN_NANOS;
    if (this == SIMD || (this == BEST && !shortRun && simdPays(block))) {
      return new SliceKernel(block);
    }
    return new RowKernel(block);
  }

  private static boolean simdPays(Block block) {
    try {
      Class.forName("jdk.incubator.vector.DoubleVector", false, Kernel.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      return false;
    }
    return SliceLoop.LANES >= 2 && SliceKernel.stepNanos(block) < RowKernel.stepNanos(block);
  }
}
