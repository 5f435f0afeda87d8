package org.qsvt4j.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.qsvt4j.estimation.AngleMethod;
import org.qsvt4j.estimation.AngleSettings;
import org.qsvt4j.estimation.Polynomial;
import picocli.CommandLine.Option;

/** The options that choose a polynomial and its angles. */
final class AngleOptions {
  @Option(
      names = "--polynomial",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES} (default: chebyshev).")
  private Polynomial polynomial;

  @Option(
      names = "--degree",
      paramLabel = "D",
      description = "An odd degree (default: from the error).")
  private Long degree;

  @Option(names = "--eta", paramLabel = "H", description = "The scale in P(s) = eta/(kappa s).")
  private Double eta;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES} (default: auto).")
  private AngleMethod method;

  /** Returns the files that these options read. */
  List<Path> inputs() {
    return List.of();
  }

  /** Returns the given settings, changed by the options that were passed. */
  AngleSettings applyTo(AngleSettings defaults) throws IOException {
    AngleSettings settings = defaults;
    settings = polynomial == null ? settings : settings.withPolynomial(polynomial);
    settings = degree == null ? settings : settings.withDegree(degree);
    settings = eta == null ? settings : settings.withEta(eta);
    return method == null ? settings : settings.withMethod(method);
  }
}
