package org.qsvt4j.cli.internal.report;

import java.util.Arrays;
import org.qsvt4j.cli.internal.plot.Axis;
import org.qsvt4j.cli.internal.plot.Chart;
import org.qsvt4j.cli.internal.plot.Series;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.solver.Plan;

/** Plots of a set of angles and of their polynomial, at a cost that is bounded at any degree. */
final class AngleCharts {
  private static final int CURVE_POINTS = 600;
  private static final int MOST_MEASURED = 192;
  private static final int FEWEST_MEASURED = 8;

  /** Bounds the points times the degree, to about a second. */
  private static final double MEASURING_STEPS = 1e9;

  private static final int ANGLE_PAIRS = 500;
  private static final int MIDDLE_ANGLES = 32;
  private static final Axis SINGULAR_VALUE = Axis.log("singular value s of A/α");

  private final Angles angles;
  private final double smallest;
  private final double largest;
  private final double[] measuredAt;
  private final double[] measured;

  AngleCharts(Plan plan) {
    angles = plan.angles();
    largest = Math.min(1, plan.largestSingularValue() / plan.oracle().alpha());
    // Of a singular matrix, the circuit inverts the part above 1/κ.
    double least = plan.smallestSingularValue() / plan.oracle().alpha();
    smallest = Math.min(largest, least > 0 ? least : 1 / angles.kappa());
    int affordable = (int) Math.min(MOST_MEASURED, MEASURING_STEPS / angles.size());
    measuredAt = geometric(smallest, largest, affordable < FEWEST_MEASURED ? 0 : affordable);
    measured = measuredAt.length == 0 ? measuredAt : angles.polynomialAt(measuredAt);
  }

  private static double[] geometric(double from, double to, int count) {
    return Series.values(count, i -> Math.min(1, from * Math.pow(to / from, i / (count - 1.0))));
  }

  /**
   * Returns whether the polynomial was evaluated from the angles, and not from its formula alone.
   */
  boolean isMeasured() {
    return measured.length > 0;
  }

  Chart polynomial() {
    double[] s = geometric(Math.min(smallest, 1 / angles.kappa()) / 30, 1, CURVE_POINTS);
    double[] target = Series.values(s.length, i -> angles.target().value(s[i]));
    double ceiling = 2 * Arrays.stream(target).max().orElseThrow();
    return new Chart(SINGULAR_VALUE, Axis.log("P(s)"))
        .band("singular values", smallest, largest, Series.BLUE)
        .add(
            "η/(κs)",
            Series.GREY,
            Series.Style.DASHED,
            s,
            Series.values(s.length, i -> inverse(s[i]) > ceiling ? Double.NaN : inverse(s[i])))
        .add("target polynomial", Series.BLUE, Series.Style.LINE, s, target)
        .add(
            new Series("from the angles", Series.RED, Series.Style.RINGS, measuredAt, measured)
                .spread(32));
  }

  Chart polynomialError(double bound) {
    double[] s = isMeasured() ? measuredAt : geometric(smallest, largest, MOST_MEASURED);
    double[] error =
        Series.values(
            s.length,
            i ->
                Math.abs(
                    (isMeasured() ? measured[i] : angles.target().value(s[i])) / inverse(s[i])
                        - 1));
    return new Chart(SINGULAR_VALUE, Axis.log("|κ s P(s)/η − 1|"))
        .band("singular values", smallest, largest, Series.BLUE)
        .add(
            "error bound",
            Series.INK,
            Series.Style.DASHED,
            new double[] {smallest, largest},
            new double[] {bound, bound})
        .add(
            isMeasured() ? "from the angles" : "target polynomial",
            Series.RED,
            Series.Style.DOTS,
            s,
            error);
  }

  private double inverse(double s) {
    return angles.eta() / (angles.kappa() * s);
  }

  Chart middleAngles() {
    long first = Math.max(0, angles.size() / 2 - MIDDLE_ANGLES / 2);
    int count = (int) Math.min(angles.size(), MIDDLE_ANGLES);
    return new Chart(Axis.whole("index j, from the middle"), Axis.linear("angle θ_{j}"))
        .add(
            "",
            Series.BLUE,
            Series.Style.JOINED_DOTS,
            Series.values(count, k -> k - (count - 1) / 2.0),
            Series.values(count, k -> angles.get(first + k)));
  }

  /** Neighbours have opposite signs, so the even and the odd indices each trace a smooth curve. */
  Chart angles() {
    long pairs = angles.size() / 2;
    int count = (int) Math.min(pairs, ANGLE_PAIRS);
    Chart chart =
        new Chart(
            angles.size() < 1e4 ? Axis.whole("index j") : Axis.linear("index j"),
            Axis.linear("angle θ_{j}"));
    for (int parity = 0; parity < 2; parity++) {
      int offset = parity;
      double[] j =
          Series.values(
              count, k -> 2 * Math.rint((pairs - 1.0) * k / Math.max(1, count - 1)) + offset);
      chart.add(
          parity == 0 ? "even j" : "odd j",
          Series.color(parity),
          Series.Style.DOTS,
          j,
          Series.values(count, k -> angles.get((long) j[k])));
    }
    return chart;
  }
}
