package org.qsvt4j.examples.internal.paper;

import java.util.Arrays;
import java.util.function.Supplier;
import org.qsvt4j.estimation.AngleMethod;
import org.qsvt4j.estimation.AngleSettings;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.MetaparameterFit;
import org.qsvt4j.estimation.Metaparameters;
import org.qsvt4j.estimation.Polynomial;
import org.qsvt4j.estimation.Target;

/** The paper's target function, its reference angles, and what estimating them costs. */
public final class AngleExperiments {
  /** The error of the paper's reference angles. */
  private static final double REFERENCE_ERROR = 1e-7;

  private static final AngleSettings REFERENCE =
      AngleSettings.defaults().withPolynomial(Polynomial.GAUSSIAN).withMethod(AngleMethod.EXACT);
  private static final int TARGET_POINTS = 400;
  private static final double TARGET_REACH = 0.2;
  private static final int TIMED_RUNS = 3;

  private AngleExperiments() {}

  /** Returns F(s) = (1 − e^(−(5κs)²))/s on [−0.2, 0.2] for each κ, and its distance from 1/s. */
  public static Table target(double... kappas) {
    Table table = new Table("target", "kappa", "s", "inverse", "F", "relative_error");
    for (double kappa : kappas) {
      Target target = REFERENCE.target(kappa, REFERENCE_ERROR);
      for (int i = 0; i < 2 * TARGET_POINTS; i++) {
        double s = TARGET_REACH * (i + 0.5 - TARGET_POINTS) / TARGET_POINTS;
        double value = target.value(s) * kappa / target.eta();
        table.add(kappa, s, 1 / s, value, Math.abs(value * s - 1));
      }
    }
    return table;
  }

  /** Returns every high-precision angle θ for each κ. */
  public static Table referenceAngles(double... kappas) {
    Table table = new Table("angles", "kappa", "index", "from_middle", "theta");
    for (double kappa : kappas) {
      double[] theta = reference(kappa);
      for (int j = 0; j < theta.length; j++) {
        table.add(kappa, j, j - (theta.length - 1) / 2.0, theta[j]);
      }
    }
    return table;
  }

  /** Returns the peak and the number of the angles against κ, beside the paper's estimates. */
  public static Table peakAndCount(double... kappas) {
    Table table =
        new Table(
            "angle-peak-and-count",
            "kappa",
            "peak",
            "peak_estimated",
            "count",
            "count_estimated",
            "count_default");
    Metaparameters fitted = Metaparameters.shipped();
    for (double kappa : kappas) {
      double[] theta = reference(kappa);
      table.add(
          kappa,
          Arrays.stream(theta).max().orElseThrow(),
          fitted.positivePeak(kappa),
          theta.length,
          (double) Methods.paperAngles(kappa).size(),
          AngleSettings.defaults().target(kappa, REFERENCE_ERROR).degree() + 1.0);
    }
    return table;
  }

  private static double[] reference(double kappa) {
    Angles angles = REFERENCE.angles(kappa, REFERENCE_ERROR);
    double[] theta = new double[Math.toIntExact(angles.size())];
    angles.read(0, theta, 0, theta.length);
    return theta;
  }

  /** Returns the seconds that one thread takes to produce every angle: the best of three runs. */
  public static Table estimationTime(double... kappas) {
    Table table = new Table("estimation-time", "kappa", "seconds_paper", "seconds_default");
    // The first runs would time the JIT compiler.
    seconds(() -> Methods.paperAngles(1e5));
    seconds(() -> Methods.ourAngles(1e5));
    for (double kappa : kappas) {
      table.add(
          kappa,
          seconds(() -> Methods.paperAngles(kappa)),
          seconds(() -> Methods.ourAngles(kappa)));
    }
    return table;
  }

  private static double seconds(Supplier<Angles> method) {
    double[] buffer = new double[1 << 12];
    long best = Long.MAX_VALUE;
    for (int run = 0; run < TIMED_RUNS; run++) {
      long start = System.nanoTime();
      Angles angles = method.get();
      for (long from = 0; from < angles.size(); from += buffer.length) {
        angles.read(from, buffer, 0, (int) Math.min(buffer.length, angles.size() - from));
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return best / 1e9;
  }

  /**
   * Returns the first coefficients of the positive envelope against κ_ref, and how far each has
   * moved since the first κ_ref.
   */
  public static Table envelopeDrift(int terms, double... kappas) {
    Table table = new Table("envelope-drift", "kappa_ref", "term", "coefficient", "drift");
    double[][] envelopes =
        Arrays.stream(kappas)
            .mapToObj(
                kappa ->
                    MetaparameterFit.defaults()
                        .withReferenceKappas(kappa)
                        .withAmplitudeTerms(1)
                        .run()
                        .positiveEnvelope())
            .toArray(double[][]::new);
    for (int term = 0; term < terms; term++) {
      for (int r = 0; r < kappas.length; r++) {
        table.add(kappas[r], term, envelopes[r][term], envelopes[r][term] - envelopes[0][term]);
      }
    }
    return table;
  }
}
