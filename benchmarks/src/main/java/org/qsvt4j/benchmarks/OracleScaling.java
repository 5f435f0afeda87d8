package org.qsvt4j.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.circuits.encoding.EncodingChoice;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.solver.OracleCheck;

/**
 * Encodes and checks matrices of 10⁴, 10⁵ and 10⁶ non-zeros. The goal: ten times the non-zeros take
 * about ten times the time and memory.
 */
public final class OracleScaling {
  private static final int PER_ROW = 4;
  private static final int REPEATS = 3;

  private enum Kind {
    CONSTANT_BAND,
    RANDOM_BAND,
    SCATTERED
  }

  private record Measurement(Encoding encoding, double encode, double check, double megabytes) {
    double seconds() {
      return encode + check;
    }
  }

  private OracleScaling() {}

  public static void main(String[] args) {
    for (Kind kind : Kind.values()) {
      fastest(matrix(kind, 25_000)); // Warms up the compiler.
      Measurement last = null;
      for (int size = 2_500; size <= 250_000; size *= 10) {
        SparseMatrix a = matrix(kind, size);
        Measurement now = fastest(a);
        System.out.printf(
            Locale.ROOT,
            "%-13s %-6s %,9d non-zeros: encode %.3f s, check %.3f s, allocated %.0f MB%s%n",
            kind,
            now.encoding,
            a.nonZeros(),
            now.encode,
            now.check,
            now.megabytes,
            last == null
                ? ""
                : String.format(
                    Locale.ROOT,
                    "; time x%.1f, memory x%.1f",
                    now.seconds() / last.seconds(),
                    now.megabytes / last.megabytes));
        last = now;
      }
    }
  }

  private static SparseMatrix matrix(Kind kind, int size) {
    SplittableRandom random = new SplittableRandom(size);
    SparseMatrix.Builder a = SparseMatrix.builder(size, size);
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < PER_ROW; k++) {
        int j = kind == Kind.SCATTERED ? random.nextInt(size) : i + k - 1;
        if (j >= 0 && j < size) {
          a.add(i, j, kind == Kind.CONSTANT_BAND ? k - 1.5 : random.nextDouble(-1, 1), 0);
        }
      }
    }
    return a.build();
  }

  private static Measurement fastest(SparseMatrix a) {
    return Stream.generate(() -> measure(a))
        .limit(REPEATS)
        .min(Comparator.comparingDouble(Measurement::seconds))
        .orElseThrow();
  }

  /**
   * The memory is all that is allocated, which bounds the peak and does not depend on the
   * collector.
   */
  private static Measurement measure(SparseMatrix a) {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    long start = System.nanoTime();
    EncodingChoice choice = Encoding.AUTO.choose(a, alpha -> 100 * alpha);
    long encoded = System.nanoTime();
    OracleCheck check = OracleCheck.of(a, choice.oracle());
    long checked = System.nanoTime();
    if (!check.passed()) {
      throw new IllegalStateException(check.description());
    }
    double megabytes = (thread.getCurrentThreadAllocatedBytes() - before) / 1e6;
    return new Measurement(
        choice.encoding(), (encoded - start) / 1e9, (checked - encoded) / 1e9, megabytes);
  }
}
