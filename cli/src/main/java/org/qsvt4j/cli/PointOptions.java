package org.qsvt4j.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.solver.Solution;
import org.qsvt4j.solver.sweep.PointResult;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The part of a {@code solve} command line that one point of a sweep has. */
final class PointOptions {
  @Mixin private ProblemOptions problem;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES} (default: auto).")
  private Backend backend = Backend.AUTO;

  /** Returns a parser whose command is a fresh instance. */
  static CommandLine parser() {
    return Syntax.applyTo(new CommandLine(new PointOptions()));
  }

  static CommandLine.ParseResult parse(List<String> arguments) {
    try {
      return parser().parseArgs(arguments.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new IllegalArgumentException(Syntax.describe(e), e);
    }
  }

  static PointResult solve(List<String> arguments, int threads) {
    long start = System.nanoTime();
    List<String> warnings = new ArrayList<>();
    Solution solution;
    try {
      PointOptions options = (PointOptions) parse(arguments).commandSpec().userObject();
      solution =
          options
              .problem
              .plan(Emulator.of(options.backend).withThreads(threads), warnings::add)
              .run();
    } catch (IOException | RuntimeException e) {
      return PointResult.failed(Failures.describe(e));
    }
    Map<String, Object> fields = new LinkedHashMap<>(SolutionSummary.of(solution).fields());
    Map<String, String> seconds = cells(((Summary) fields.remove("seconds")).fields());
    seconds.put("total", cell((System.nanoTime() - start) / 1e9));
    return new PointResult(
        solution.passed() ? PointResult.Status.OK : PointResult.Status.INACCURATE,
        cells(fields),
        seconds,
        String.join("; ", warnings));
  }

  private static Map<String, String> cells(Map<String, Object> fields) {
    Map<String, String> cells = new LinkedHashMap<>();
    fields.forEach((name, value) -> cells.put(name, cell(value)));
    return cells;
  }

  private static String cell(Object value) {
    return value == null ? "" : value.toString();
  }
}
