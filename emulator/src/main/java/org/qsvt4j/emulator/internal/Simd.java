package org.qsvt4j.emulator.internal;

import jdk.incubator.vector.DoubleVector;

/** What this JVM offers the SIMD kernels. */
public final class Simd {
  private Simd() {}

  /** Returns the doubles in a register, or 1 where the SIMD kernels cannot run, or not well. */
  public static int lanes() {
    try {
      Class.forName("jdk.incubator.vector.DoubleVector", false, Simd.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      return 1;
    }
    // The kernels need fused multiply-adds, which Java imitates a thousand times more slowly where
    // the processor has none. On x86 they came with the wider registers of AVX2.
    boolean x86 = System.getProperty("os.arch").matches("amd64|x86.*|i.86");
    return x86 && Registers.LANES < 4 ? 1 : Registers.LANES;
  }

  /** A class of its own, so that it is loaded only once the Vector API is known to be there. */
  private static final class Registers {
    static final int LANES = DoubleVector.SPECIES_PREFERRED.length();
  }
}
