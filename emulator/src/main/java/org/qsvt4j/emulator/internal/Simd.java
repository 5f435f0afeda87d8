package org.qsvt4j.emulator.internal;

import jdk.incubator.vector.DoubleVector;
import org.qsvt4j.estimation.internal.JvmAbilities;

/** What this JVM offers the SIMD kernels. */
public final class Simd {
  private static final boolean COMPILED = JvmAbilities.compilesVectors();

  private Simd() {}

  /** Returns the doubles in a register, or 1 where the SIMD kernels cannot run, or not well. */
  public static int lanes() {
    return COMPILED ? Registers.LANES : 1;
  }

  /** A class of its own, so that it is loaded only once the Vector API is known to be there. */
  private static final class Registers {
    static final int LANES = usableLanes();

    /**
     * The kernels need fused multiply-adds, which Java imitates a thousand times more slowly where
     * the processor has none. On x86 they came with the wider registers of AVX2.
     */
    private static int usableLanes() {
      int lanes = DoubleVector.SPECIES_PREFERRED.length();
      boolean x86 = System.getProperty("os.arch").matches("amd64|x86.*|i.86");
      return JvmAbilities.fusesMultiplyAdd().orElse(!x86 || lanes >= 4) ? lanes : 1;
    }
  }
}
