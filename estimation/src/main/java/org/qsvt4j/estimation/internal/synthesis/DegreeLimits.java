package org.qsvt4j.estimation.internal.synthesis;

import java.util.Locale;
import org.qsvt4j.estimation.AngleMethod;

/** The largest degree that each method takes on. */
public final class DegreeLimits {
  private DegreeLimits() {}

  public static long maxDegree(AngleMethod method) {
    return switch (method) {
      case MINIMIZE -> 50_000;
      case EXACT -> 8_000_000;
      // Indices stay exact as doubles.
      case AUTO, ENVELOPE, PAPER -> 1_000_000_000_000_000L;
    };
  }

  public static void requireDegree(AngleMethod method, double degree) {
    if (!(degree <= maxDegree(method))) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the degree %s is above the limit of %,d for method %s; %s",
              String.format(Locale.ROOT, degree < 1e18 ? "%,.0f" : "%.3g", degree),
              maxDegree(method),
              method,
              degree <= maxDegree(AngleMethod.ENVELOPE)
                  ? "for an inversion or a reflection, use method envelope"
                  : "lower kappa, as by preconditioning the matrix"));
    }
  }

  /** Refuses exact angles whose arrays cannot fit, before they fill the heap. */
  static void requireHeap(long bytes, long degree) {
    long needed = bytes + bytes / 2;
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "exact angles of degree %,d need a heap of at least %,d MB, and this one has %,d MB; use method envelope, or raise -Xmx",
              degree,
              needed >> 20,
              heap >> 20));
    }
  }
}
