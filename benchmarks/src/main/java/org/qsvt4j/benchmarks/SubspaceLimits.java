package org.qsvt4j.benchmarks;

import java.util.Locale;
import java.util.Optional;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.qsvt4j.emulator.internal.subspace.KernelChoice;
import org.qsvt4j.emulator.internal.subspace.SeriesRun;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.examples.EmWave;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * Prints, as a Markdown table, how close the subspace kernel comes on em-wave to two limits of one
 * core, and what a second core adds. Limits and kernel take turns, and the best time of each
 * counts.
 */
public final class SubspaceLimits {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  /** Each of a row's two parts takes one for each of three entries. */
  private static final int FMAS_PER_ROW = 6;

  private static final int COMPONENTS = 2;
  private static final int TURNS = 9;
  private static final double ROW_STEPS = 1.5e8;
  private static final int CHAINS = 10;

  private SubspaceLimits() {}

  public static void main(String[] args) {
    System.out.println(
        "| nx | Rows | ns a row and call | Of the FMA limit | Of the memory limit | Gain from two cores |");
    System.out.println("|---|---|---|---|---|---|");
    double fma = Double.MAX_VALUE;
    for (int nx : new int[] {8, 10, 12, 14}) {
      SparseMatrix a = EmWave.of(nx).problem().matrix();
      SparseMatrix block = a.times(0.99 / Math.sqrt(a.norm1() * a.normInfinity()));
      Angles angles = Angles.forInversion(Math.max(1200, ROW_STEPS / a.rows() / 14), 1e-6);
      double one = Double.MAX_VALUE;
      double two = Double.MAX_VALUE;
      double stream = Double.MAX_VALUE;
      for (int turn = 0; turn < TURNS; turn++) {
        fma = Math.min(fma, fmaNanos());
        stream = Math.min(stream, streamNanos(a.rows()));
        one = Math.min(one, kernelNanos(block, angles, 1));
        two = Math.min(two, kernelNanos(block, angles, 2));
      }
      System.out.printf(
          Locale.ROOT,
          "| %d | %d | %.2f | %.0f%% | %.0f%% | %.2f |%n",
          nx,
          a.rows(),
          one,
          100 * FMAS_PER_ROW * fma / one,
          100 * stream / one,
          one / two);
    }
    System.out.printf(Locale.ROOT, "%nThe FMA limit of one core: %.0f GFLOP/s.%n", 2 / fma);
  }

  private static double kernelNanos(SparseMatrix block, Angles angles, int threads) {
    ComplexVector b = ComplexVector.of(1).resized(block.rows());
    SeriesRun run = new SeriesRun(block, b, angles, Optional.of(KernelChoice.SLICES), threads);
    // The clock starts after the first batch of calls, when the series and the tables are made.
    long[] first = new long[2];
    run.runFrom(
        0,
        done -> {
          if (first[0] == 0) {
            first[0] = done;
            first[1] = System.nanoTime();
          }
        });
    return (System.nanoTime() - first[1]) / ((double) block.rows() * (run.steps() - first[0]));
  }

  /** Returns the time for one lane of a fused multiply-add, with nothing to load or store. */
  private static double fmaNanos() {
    double[] sums = new double[CHAINS * SPECIES.length()];
    int rounds = 2000;
    double best = Double.MAX_VALUE;
    for (int call = 0; call < 100; call++) {
      long start = System.nanoTime();
      multiplyAndAdd(sums, rounds);
      best = Math.min(best, (System.nanoTime() - start) / ((double) rounds * sums.length));
    }
    return best;
  }

  /** Independent chains, enough of them to hide the latency. */
  private static void multiplyAndAdd(double[] sums, int rounds) {
    DoubleVector x = DoubleVector.broadcast(SPECIES, 0.5);
    int lanes = SPECIES.length();
    DoubleVector s0 = DoubleVector.fromArray(SPECIES, sums, 0);
    DoubleVector s1 = DoubleVector.fromArray(SPECIES, sums, lanes);
    DoubleVector s2 = DoubleVector.fromArray(SPECIES, sums, 2 * lanes);
    DoubleVector s3 = DoubleVector.fromArray(SPECIES, sums, 3 * lanes);
    DoubleVector s4 = DoubleVector.fromArray(SPECIES, sums, 4 * lanes);
    DoubleVector s5 = DoubleVector.fromArray(SPECIES, sums, 5 * lanes);
    DoubleVector s6 = DoubleVector.fromArray(SPECIES, sums, 6 * lanes);
    DoubleVector s7 = DoubleVector.fromArray(SPECIES, sums, 7 * lanes);
    DoubleVector s8 = DoubleVector.fromArray(SPECIES, sums, 8 * lanes);
    DoubleVector s9 = DoubleVector.fromArray(SPECIES, sums, 9 * lanes);
    for (int round = 0; round < rounds; round++) {
      s0 = x.fma(x, s0);
      s1 = x.fma(x, s1);
      s2 = x.fma(x, s2);
      s3 = x.fma(x, s3);
      s4 = x.fma(x, s4);
      s5 = x.fma(x, s5);
      s6 = x.fma(x, s6);
      s7 = x.fma(x, s7);
      s8 = x.fma(x, s8);
      s9 = x.fma(x, s9);
    }
    s0.intoArray(sums, 0);
    s1.intoArray(sums, lanes);
    s2.intoArray(sums, 2 * lanes);
    s3.intoArray(sums, 3 * lanes);
    s4.intoArray(sums, 4 * lanes);
    s5.intoArray(sums, 5 * lanes);
    s6.intoArray(sums, 6 * lanes);
    s7.intoArray(sums, 7 * lanes);
    s8.intoArray(sums, 8 * lanes);
    s9.intoArray(sums, 9 * lanes);
  }

  /**
   * Returns the time for a row's traffic alone: reading u, and reading and writing v, in whichever
   * cache holds that many rows, at the best alignment.
   */
  private static double streamNanos(int rows) {
    int length = COMPONENTS * rows;
    double[] memory = new double[2 * length + 2 * SPECIES.length()];
    int passes = Math.max(4, 100_000 / rows);
    double best = Double.MAX_VALUE;
    for (int trial = 0; trial < 8 * SPECIES.length(); trial++) {
      int u = trial % SPECIES.length();
      int v = u + length + SPECIES.length();
      long start = System.nanoTime();
      for (int pass = 0; pass < passes; pass++) {
        add(memory, pass % 2 == 0 ? u : v, pass % 2 == 0 ? v : u, length);
      }
      best = Math.min(best, (System.nanoTime() - start) / ((double) passes * rows));
    }
    return best;
  }

  private static void add(double[] memory, int u, int v, int length) {
    for (int i = 0; i < length; i += SPECIES.length()) {
      DoubleVector.fromArray(SPECIES, memory, u + i)
          .add(DoubleVector.fromArray(SPECIES, memory, v + i))
          .intoArray(memory, v + i);
    }
  }
}
