package org.qsvt4j.cli.internal.report;

import java.awt.Color;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qsvt4j.cli.internal.plot.Axis;
import org.qsvt4j.cli.internal.plot.Chart;
import org.qsvt4j.cli.internal.plot.Series;
import org.qsvt4j.examples.EmWave;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.solver.Solution;

/** Plots of an emulated solution beside the classical one. */
final class SolutionCharts {
  private static final int MOST_MARKERS = 256;
  private static final double ROUNDING = 1e-10;
  private static final Axis POSITION = Axis.linear("position x");

  private SolutionCharts() {}

  /** Returns the real and imaginary parts: classical as lines, and emulated as markers. */
  static Chart compare(
      Axis horizontal, String name, double[] at, ComplexVector classical, ComplexVector emulated) {
    int n = at.length;
    boolean real = classical.isReal();
    Chart chart = new Chart(horizontal, Axis.linear(name));
    chart.add(
        real ? "classical" : "Re, classical",
        Series.BLUE,
        Series.Style.LINE,
        at,
        Series.values(n, classical::re));
    chart.add(
        markers(
            real ? "QSVT" : "Re, QSVT",
            real ? Series.RED : Series.BLUE,
            at,
            Series.values(n, emulated::re)));
    if (!real) {
      chart.add(
          "Im, classical", Series.RED, Series.Style.LINE, at, Series.values(n, classical::im));
      chart.add(markers("Im, QSVT", Series.RED, at, Series.values(n, emulated::im)));
    }
    return chart;
  }

  /**
   * The emulated x of a real problem may have imaginary parts from rounding, which are not shown.
   */
  static boolean isReal(ComplexVector x, Optional<ComplexVector> classical) {
    return classical
        .map(ComplexVector::isReal)
        .orElseGet(
            () ->
                IntStream.range(0, x.size()).mapToDouble(i -> Math.abs(x.im(i))).max().orElse(0)
                    <= ROUNDING * x.norm());
  }

  private static Series markers(String name, Color color, double[] x, double[] y) {
    return new Series(name, color, Series.Style.DOTS, x, y).spread(MOST_MARKERS);
  }

  /** Returns the sentence that says how many markers are left out, if any are. */
  static String markerNote(int points) {
    int stride = (points + MOST_MARKERS - 1) / MOST_MARKERS;
    return stride == 1 ? "" : " One point in " + Page.count(stride) + " has a marker.";
  }

  static Chart entries(Solution solution) {
    return compare(
        Axis.whole("index i"),
        "x_{i}",
        Series.values(solution.x().size(), i -> i),
        solution.plan().classicalSolution(),
        solution.x());
  }

  static Chart electric(EmWave wave, Solution solution) {
    return shadeMedium(
        wave,
        compare(
            POSITION,
            "electric field E",
            Series.values(wave.points(), wave::electricPosition),
            wave.electricField(solution.plan().classicalSolution()),
            wave.electricField(solution.x())));
  }

  static Chart magnetic(EmWave wave, Solution solution) {
    return shadeMedium(
        wave,
        compare(
            POSITION,
            "magnetic field B",
            Series.values(wave.points(), wave::magneticPosition),
            wave.magneticField(solution.plan().classicalSolution()),
            wave.magneticField(solution.x())));
  }

  /** Shades each stretch that is not vacuum. */
  private static Chart shadeMedium(EmWave wave, Chart chart) {
    int last = wave.points() - 1;
    int start = 0;
    String name = "ε ≠ 1";
    for (int j = 0; j <= last + 1; j++) {
      if (j > last || wave.permittivity(j).minus(Complex.ONE).abs() < 1e-2) {
        if (j > start) {
          chart.band(
              name, Math.max(0, (start - 0.5) / last), Math.min(1, (j - 0.5) / last), Series.GREY);
          name = "";
        }
        start = j + 1;
      }
    }
    return chart;
  }

  static Chart medium(EmWave wave) {
    int n = wave.points();
    double[] x = Series.values(n, wave::electricPosition);
    return new Chart(POSITION, Axis.linear("permittivity ε"))
        .add(
            "Re ε",
            Series.BLUE,
            Series.Style.LINE,
            x,
            Series.values(n, j -> wave.permittivity(j).re()))
        .add(
            "Im ε",
            Series.RED,
            Series.Style.LINE,
            x,
            Series.values(n, j -> wave.permittivity(j).im()));
  }

  static Chart entryError(Solution solution) {
    double[] error = error(solution.x(), solution.plan().classicalSolution());
    return new Chart(Axis.whole("index i"), Axis.linear("|x_{i} − x*_{i}| / max |x*|"))
        .add(
            "error against the classical solution x*",
            Series.BLUE,
            error.length <= MOST_MARKERS ? Series.Style.JOINED_DOTS : Series.Style.LINE,
            Series.values(error.length, i -> i),
            error);
  }

  static Chart fieldError(EmWave wave, Solution solution) {
    int n = wave.points();
    double[] error = error(solution.x(), solution.plan().classicalSolution());
    return new Chart(POSITION, Axis.linear("relative error"))
        .add(
            "E, against classical",
            Series.BLUE,
            Series.Style.LINE,
            Series.values(n, wave::electricPosition),
            Arrays.copyOf(error, n))
        .add(
            "B, against classical",
            Series.RED,
            Series.Style.LINE,
            Series.values(n, wave::magneticPosition),
            Arrays.copyOfRange(error, n, 2 * n));
  }

  /** Returns each entry's error, as a share of the largest entry. */
  static double[] error(ComplexVector x, ComplexVector classical) {
    ComplexVector error = x.minus(classical);
    double largest =
        IntStream.range(0, error.size()).mapToDouble(i -> classical.get(i).abs()).max().orElse(0);
    return Series.values(error.size(), i -> largest == 0 ? 0 : error.get(i).abs() / largest);
  }
}
