package org.qsvt4j.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option, and the two streams that a command writes to. */
final class Output {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(names = "--json", description = "Print one JSON object and nothing else.")
  private boolean json;

  private Consumer<Summary> results;
  private Consumer<String> notices;

  /** Hands all that the command says to its caller, as for one point of a sweep. */
  void divert(Consumer<Summary> results, Consumer<String> notices) {
    this.results = results;
    this.notices = notices;
  }

  boolean isDiverted() {
    return results != null;
  }

  void print(Summary summary) throws IOException {
    if (isDiverted()) {
      results.accept(summary);
      return;
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      summary.writeJson(out);
    } else {
      summary.writeText(out);
    }
  }

  void notice(String message) {
    String text = FlagNames.translate(message);
    if (isDiverted()) {
      notices.accept(text);
    } else {
      err().println("qsvt: " + text);
    }
  }

  void warn(String message) {
    notice("warning: " + message);
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
