package org.qsvt4j.estimation.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** What decides whether a SIMD kernel beats its scalar twin on this JVM. */
public final class JvmAbilities {
  private JvmAbilities() {}

  /**
   * Returns whether the Vector API is there and becomes machine code. Only the optimising JIT
   * compiler does that; without it, the API is many times slower than scalar code.
   */
  public static boolean compilesVectors() {
    try {
      Class.forName(
          "jdk.incubator.vector.DoubleVector", false, JvmAbilities.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      return false;
    }
    String mode = System.getProperty("java.vm.info", "");
    boolean tiered = option("TieredCompilation").map(Boolean::parseBoolean).orElse(false);
    return !mode.contains("interpreted")
        && !mode.contains("emulated-client")
        && (!tiered || option("TieredStopAtLevel").orElse("4").equals("4"));
  }

  /** Returns whether the processor fuses a multiplication and an addition, if the JVM tells. */
  public static Optional<Boolean> fusesMultiplyAdd() {
    return option("UseFMA").map(Boolean::parseBoolean);
  }

  private static Optional<String> option(String name) {
    try {
      return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
          .map(options -> options.getVMOption(name).getValue());
    } catch (IllegalArgumentException | LinkageError e) {
      // This JVM has no such option, or was built without the module that reports them.
      return Optional.empty();
    }
  }
}
