package org.qsvt4j.cli.summary;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import org.qsvt4j.estimation.Accuracy;
import org.qsvt4j.estimation.AngleMethod;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.Convention;
import org.qsvt4j.estimation.FunctionAngles;
import org.qsvt4j.estimation.PhaseSequence;
import org.qsvt4j.estimation.internal.curves.PhaseFacts;
import org.qsvt4j.export.angles.AngleWindow;

/** What {@code qsvt angles} prints. */
public final class AnglesSummary {
  private AnglesSummary() {}

  public static Summary of(AngleWindow window, double findSeconds, double checkSeconds) {
    PhaseSequence phases = window.phases();
    return (phases instanceof FunctionAngles angles ? function(window, angles) : inverse(window))
        .put("degree", phases.degree())
        .put("method", phases.method())
        .put("convention", window.convention())
        .put("absoluteError", window.absoluteError())
        .put("from", window.from())
        .put("count", window.size())
        .put("seconds", new Summary().put("angles", findSeconds).put("check", checkSeconds))
        .line(
            "Angles",
            "%,d by method %s, in the convention %s",
            phases.size(),
            phases.method(),
            window.convention())
        .line("Time", "%.2f s to find, %.2f s to check", findSeconds, checkSeconds);
  }

  private static Summary function(AngleWindow window, FunctionAngles angles) {
    double gap = angles.function().gap();
    boolean measured =
        window.convention() == Convention.THETA || angles.degree() <= Accuracy.MAX_MEASURED_DEGREE;
    return new Summary()
        .put("function", angles.function())
        .put("scale", angles.scale())
        .put("measured", measured)
        .line(
            "Polynomial",
            "%.12g times %s, degree %,d",
            angles.scale(),
            angles.function(),
            angles.degree())
        .line(
            "Absolute error",
            "%.2e, %s %s%s",
            window.absoluteError(),
            measured ? "measured" : "predicted",
            gap == 0 ? "on [-1, 1]" : String.format(Locale.ROOT, "for |s| from %.4g to 1", gap),
            measured ? rounding(angles, window.absoluteError()) : "");
  }

  /** Long sequences are measured on their curves, which leaves out the rounding of each angle. */
  private static String rounding(PhaseSequence phases, double error) {
    return PhaseFacts.curves(phases).isEmpty() || phases.roundingError() < error / 100
        ? ""
        : String.format(
            Locale.ROOT, "; rounding each angle to a double may add %.0e", phases.roundingError());
  }

  private static Summary inverse(AngleWindow window) {
    Angles angles = window.angles();
    Accuracy accuracy = window.accuracy();
    OptionalDouble paperError = accuracy.paperError();
    Summary summary =
        new Summary()
            .put("function", "inverse")
            .put("scale", angles.eta() / angles.kappa())
            .put("kappa", angles.kappa())
            .put("eta", angles.eta())
            .put("polynomial", angles.target().polynomial())
            .put("relativeError", accuracy.relativeError())
            .put("measured", accuracy.measured())
            .put("paperError", paperError.isPresent() ? paperError.getAsDouble() : null)
            .line(
                "Polynomial",
                "%s, degree %,d, kappa %.7g, eta %.4g",
                angles.target().polynomial(),
                angles.degree(),
                angles.kappa(),
                angles.eta())
            .line(
                "Relative error",
                "%.2e, %s",
                accuracy.relativeError(),
                accuracy.measured()
                    ? "measured on [1/kappa, 1]" + rounding(angles, accuracy.relativeError())
                    : String.format(
                        Locale.ROOT,
                        "predicted and not measured, since the angles are rounded and the degree is above %,d",
                        Accuracy.MAX_MEASURED_DEGREE));
    if (angles.method() == AngleMethod.PAPER && paperError.isPresent()) {
      summary.line(
          "Paper's error",
          "%.2e, as max |P/eta - 1/(kappa s)| on [1/kappa, 0.99]",
          paperError.getAsDouble());
    }
    return summary;
  }

  public static void addValues(Summary summary, AngleWindow window) {
    double[] values = window.read(0, Math.toIntExact(window.size()));
    summary.put("angles", Arrays.stream(values).boxed().toList());
    for (int i = 0; i < values.length; i++) {
      summary.line(window.convention() + "[" + (window.from() + i) + "]", "% .16e", values[i]);
    }
  }
}
