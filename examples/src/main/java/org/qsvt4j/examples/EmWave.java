package org.qsvt4j.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.solver.Problem;

/**
 * Stationary electromagnetic waves in a one-dimensional dielectric with outgoing boundaries, from
 * Novikau and Joseph, arXiv:2408.15453. The unknowns are E₀ … E_(N−1), and then B₀ … B_(N−1).
 *
 * <p>On 0 ≤ x ≤ 1, iωεE + B′ = 0 and iωB + E′ = 0, with iωE − E′ = 0 at the left end and the source
 * iωB + B′ = ω/2 at the right. The time factor is e^(+iωt), so a lossy medium has Im ε &lt; 0. The
 * grid is staggered: B lies half a step to the right of E.
 */
public final class EmWave {
  static final double PAPER_OMEGA = 28.8;
  static final int MAX_NX = 24;

  /** With fewer points a wavelength than this, the grid's wavelength is off by 5% and more. */
  private static final double COARSE_GRID = 6;

  private final int points;
  private final double omega;
  private final IntFunction<Complex> permittivity;
  private final List<String> fileWarnings;

  private EmWave(
      int points, double omega, IntFunction<Complex> permittivity, List<String> fileWarnings) {
    if (!(omega > 0 && Double.isFinite(omega))) {
      throw new IllegalArgumentException("omega must be positive and finite, not " + omega);
    }
    this.points = points;
    this.omega = omega;
    this.permittivity = permittivity;
    this.fileWarnings = fileWarnings;
  }

  private static int pointsFor(int nx) {
    if (nx < 1 || nx > MAX_NX) {
      throw new IllegalArgumentException("nx must lie between 1 and " + MAX_NX + ", not " + nx);
    }
    return 1 << nx;
  }

  /** Returns the paper's case on 2^nx points: ω = 28.8, and a permittivity of 1 and then 4. */
  public static EmWave of(int nx) {
    return twoLayers(nx, PAPER_OMEGA, 1, 4);
  }

  static EmWave of(int nx, double omega, PermittivityProfile profile) {
    int points = pointsFor(nx);
    return new EmWave(points, omega, profile.onGrid(points)::get, profile.warnings());
  }

  /** Returns a medium whose permittivity is eps0 in the left half and eps1 in the right. */
  public static EmWave twoLayers(int nx, double omega, double eps0, double eps1) {
    int points = pointsFor(nx);
    return new EmWave(points, omega, j -> new Complex(j < points / 2 ? eps0 : eps1, 0), List.of());
  }

  /**
   * Returns a medium of any permittivity. With 2^nx values, each belongs to one grid point. Any
   * other number of values are layers of equal width, which are averaged over the grid's cells.
   */
  public static EmWave withProfile(int nx, double omega, ComplexVector permittivity) {
    if (permittivity.size() == 0 || !Double.isFinite(permittivity.norm())) {
      throw new IllegalArgumentException("a profile needs at least one value, and all finite");
    }
    return of(nx, omega, PermittivityProfile.layers(permittivity));
  }

  /**
   * Reads the permittivity from a file: a list as for {@link #withProfile}, or rows of (x, ε) or of
   * (x, Re ε, Im ε) with x rising from 0 to 1, which are joined by straight lines.
   */
  public static EmWave read(int nx, double omega, Path profile) throws IOException {
    return of(nx, omega, PermittivityProfile.read(profile));
  }

  /** Returns the number of grid points, N. */
  public int points() {
    return points;
  }

  /** Returns half the grid step, in units of 1/ω. */
  public double halfStep() {
    return halfStep(omega, points);
  }

  static double halfStep(double omega, long points) {
    return omega / (2.0 * (double) (points - 1));
  }

  public Complex permittivity(int point) {
    return permittivity.apply(Objects.checkIndex(point, points));
  }

  /** Returns the x at which E and ε lie, from 0 to 1. */
  public double electricPosition(int point) {
    return Objects.checkIndex(point, points) / (points - 1.0);
  }

  /** Returns the x at which B lies. The last one is half a step beyond 1. */
  public double magneticPosition(int point) {
    return (Objects.checkIndex(point, points) + 0.5) / (points - 1.0);
  }

  /** Returns the part of a solution that is E. */
  public ComplexVector electricField(ComplexVector x) {
    return field(x, 0);
  }

  /** Returns the part of a solution that is B. */
  public ComplexVector magneticField(ComplexVector x) {
    return field(x, points);
  }

  private ComplexVector field(ComplexVector x, int first) {
    if (x.size() != 2 * points) {
      throw new IllegalArgumentException(
          "a solution on this grid has " + 2 * points + " entries, not " + x.size());
    }
    return ComplexVector.generate(points, j -> x.get(first + j));
  }

  /** Returns what is likely a mistake in the medium: gain, or waves too short for the grid. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(fileWarnings);
    if (IntStream.range(0, points).anyMatch(j -> permittivity(j).im() > 0)) {
      warnings.add(
          "the permittivity has a positive imaginary part, which is gain: the time factor is"
              + " exp(+i omega t), so loss is negative");
    }
    double densest =
        IntStream.range(0, points).mapToDouble(j -> permittivity(j).abs()).max().orElseThrow();
    double pointsPerWavelength = Math.PI / (Math.sqrt(densest) * halfStep());
    if (pointsPerWavelength < COARSE_GRID) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the shortest wavelength spans only %.2g grid steps, so the fields are far from the"
                  + " continuous ones; raise nx",
              pointsPerWavelength));
    }
    return warnings;
  }

  public Problem problem() {
    int n = points;
    double h = halfStep();
    int last = 2 * n - 1;
    SparseMatrix.Builder m = SparseMatrix.builder(2 * n, 2 * n);
    m.add(0, 0, 1 / h, 1).add(0, 1, -1 / h, 1);
    m.add(last, last, 1 / h, 1).add(last, last - 1, -1 / h, 1);
    for (int j = 1; j < n; j++) {
      m.add(j, j, Complex.I.times(permittivity(j)))
          .add(j, n + j, 0.5 / h, 0)
          .add(j, n + j - 1, -0.5 / h, 0);
    }
    for (int j = 0; j < n - 1; j++) {
      m.add(n + j, n + j, 0, 1).add(n + j, j + 1, 0.5 / h, 0).add(n + j, j, -0.5 / h, 0);
    }
    return Problem.of(
        m.build(), ComplexVector.generate(2 * n, i -> i == last ? Complex.ONE : Complex.ZERO));
  }
}
