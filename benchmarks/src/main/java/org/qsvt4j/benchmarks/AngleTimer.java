package org.qsvt4j.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.qsvt4j.estimation.AngleMethod;
import org.qsvt4j.estimation.AngleSettings;
import org.qsvt4j.estimation.ExactAngles;

/**
 * Times {@code exact} and {@code envelope} on one target, for {@code benchmarks/peers/angles.py}.
 *
 * <p>Arguments: method, κ, η, a file of Chebyshev coefficients and a file for the angles θ, both as
 * raw little-endian doubles. It prints the seconds of each run, starting with the cold one.
 */
public final class AngleTimer {
  private static final double SECONDS = 1.5;
  private static final int MIN_RUNS = 2;

  private AngleTimer() {}

  public static void main(String[] args) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(Path.of(args[3]))).order(ByteOrder.LITTLE_ENDIAN);
    double[] series = new double[bytes.capacity() / Double.BYTES];
    bytes.asDoubleBuffer().get(series);
    double total = 0;
    for (int run = 0; run < MIN_RUNS || total < SECONDS; run++) {
      long start = System.nanoTime();
      double[] theta =
          args[0].equals("exact")
              ? ExactAngles.solve(series)
              : envelope(
                  Double.parseDouble(args[1]), Double.parseDouble(args[2]), series.length - 1);
      double seconds = (System.nanoTime() - start) / 1e9;
      total += seconds;
      System.out.println(seconds);
      bytes.asDoubleBuffer().put(theta);
    }
    Files.write(Path.of(args[4]), bytes.array());
  }

  /** Fits the envelope and computes every angle. */
  private static double[] envelope(double kappa, double eta, int degree) {
    double[] theta = new double[degree + 1];
    AngleSettings.defaults()
        .withMethod(AngleMethod.ENVELOPE)
        .withEta(eta)
        .withDegree(degree)
        .angles(kappa, 1e-6)
        .read(0, theta, 0, theta.length);
    return theta;
  }
}
