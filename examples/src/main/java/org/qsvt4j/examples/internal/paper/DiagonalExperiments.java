package org.qsvt4j.examples.internal.paper;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.examples.Example;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.solver.Solution;

/** The inverse-function and sine tests. As in the paper, a solution and its error are over κ₀. */
public final class DiagonalExperiments {
  private static final int NX = 7;
  private static final double KAPPA = 1000;

  /** A norm below 1 avoids the peak of the error at s = 1. */
  private static final double NORM = 0.99;

  /** Above this, the sine test's circuit costs too much: four times more with each qubit. */
  private static final int LARGEST_EMULATED_SINE = 11;

  private static final int SINE_SAMPLES = 64;

  private DiagonalExperiments() {}

  static Example inverseFunction(double kappa, double norm) {
    return Example.parse("inverse-function:nx=" + NX + ",kappa=" + kappa + ",norm=" + norm);
  }

  /** Returns the inverse of F at κ = 1000, and its error with a norm of 1 and of 0.99. */
  public static Table inverseFunction() {
    int half = 1 << (NX - 1);
    IntToDoubleFunction positive = k -> 1 / KAPPA + (1 - 1 / KAPPA) * k / (half - 1);
    return profile(
        new Table(
            "inverse-function",
            "x",
            "classical",
            "paper",
            "error_paper_norm_1",
            "error_paper_norm_0.99",
            "error_default_norm_1"),
        k -> k < half ? -positive.applyAsDouble(half - 1 - k) : positive.applyAsDouble(k - half),
        inverseFunction(KAPPA, 1),
        inverseFunction(KAPPA, NORM),
        KAPPA);
  }

  /** Returns 1/sin ξ on 128 points, and its error with ξ up to π/2 and up to 0.99·π/2. */
  public static Table sine() {
    return profile(
        new Table(
            "sine",
            "x",
            "classical",
            "paper",
            "error_paper_max_1",
            "error_paper_max_0.99",
            "error_default_max_1"),
        k -> 2.0 * k / ((1 << NX) - 1) - 1,
        sine(NX, 1),
        sine(NX, NORM),
        sineKappa(NX));
  }

  private static Table profile(
      Table table, IntToDoubleFunction x, Example full, Example reduced, double kappa) {
    Solution paper = Methods.paper(full, kappa);
    ComplexVector peaked = Methods.error(paper);
    ComplexVector level = Methods.error(Methods.paper(reduced, kappa));
    ComplexVector ours = Methods.error(Methods.ours(full));
    for (int k = 0; k < 1 << NX; k++) {
      table.add(
          x.applyAsDouble(k),
          paper.plan().classicalSolution().re(k) / kappa,
          paper.x().re(k) / kappa,
          peaked.get(k).abs() / kappa,
          level.get(k).abs() / kappa,
          ours.get(k).abs() / kappa);
    }
    return table;
  }

  /** Returns the largest error of the inverse-function test at each κ₀. */
  public static Table inverseFunctionError(double... kappas) {
    Table table =
        new Table(
            "inverse-function-error",
            "kappa",
            "error_paper",
            "error_default",
            "degree_paper",
            "degree_default");
    for (double kappa : kappas) {
      Example example = inverseFunction(kappa, NORM);
      Solution paper = Methods.paper(example, kappa);
      Solution ours = Methods.ours(example);
      table.add(
          kappa,
          largestError(paper, kappa),
          largestError(ours, kappa),
          (double) paper.plan().angles().degree(),
          (double) ours.plan().angles().degree());
    }
    return table;
  }

  /** Returns the error of each method's angles at s = 1 alone, against κ₀. */
  public static Table errorAtOne(double... kappas) {
    Table table = new Table("error-at-one", "kappa", "error_paper", "error_default");
    for (double kappa : kappas) {
      table.add(
          kappa,
          largestErrorAt(Methods.paperAngles(kappa), 1),
          largestErrorAt(Methods.ourAngles(kappa), 1));
    }
    return table;
  }

  static double largestError(Solution solution, double kappa) {
    return Methods.largestEntry(Methods.error(solution)) / kappa;
  }

  /** Returns the condition number and the largest error of the sine test at each nx. */
  public static Table sineError(int... sizes) {
    Table table =
        new Table(
            "sine-error",
            "nx",
            "condition_number",
            "kappa",
            "error_paper",
            "error_default",
            "emulated");
    for (int nx : sizes) {
      double kappa = sineKappa(nx);
      double condition = sineValue(nx, (1 << (nx - 1)) - 1) / sineValue(nx, 0);
      if (nx <= LARGEST_EMULATED_SINE) {
        Example example = sine(nx, NORM);
        table.add(
            nx,
            condition,
            kappa,
            largestError(Methods.paper(example, kappa), kappa),
            largestError(Methods.ours(example), kappa),
            1);
      } else {
        table.add(
            nx,
            condition,
            kappa,
            sampledSineError(nx, Methods.paperAngles(kappa)),
            sampledSineError(nx, Methods.ourAngles(kappa)),
            0);
      }
    }
    return table;
  }

  /**
   * On a diagonal matrix the circuit applies its polynomial to each entry alone, so this multiplies
   * out the rotations for a sample of the entries: the smallest ones all, and then ever fewer.
   */
  static double sampledSineError(int nx, Angles angles) {
    double[] s =
        IntStream.range(0, SINE_SAMPLES)
            .map(
                i ->
                    Math.max(
                        i, (int) Math.round(Math.pow(2, (nx - 1.0) * i / (SINE_SAMPLES - 1))) - 1))
            .mapToDouble(k -> sineValue(nx, k))
            .toArray();
    return largestErrorAt(angles, s);
  }

  private static double largestErrorAt(Angles angles, double... s) {
    double[] values = angles.polynomialAt(s);
    return IntStream.range(0, s.length)
        .mapToDouble(i -> Math.abs(values[i] / angles.eta() - 1 / (angles.kappa() * s[i])))
        .max()
        .orElseThrow();
  }

  private static Example sine(int nx, double reach) {
    return Example.parse("sine:nx=" + nx + ",max=" + reach * Math.PI / 2);
  }

  /** Returns the k-th smallest of the distinct singular values, with ξ up to 0.99·π/2. */
  private static double sineValue(int nx, int k) {
    return Math.sin(NORM * Math.PI / 2 * (2 * k + 1) / ((1 << nx) - 1));
  }

  static double sineKappa(int nx) {
    return Math.ceil(1 / sineValue(nx, 0));
  }
}
