package org.qsvt4j.cli;

import java.io.IOException;
import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option, and the two streams that a command writes to. */
final class Output {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(names = "--json", description = "Print one JSON object and nothing else.")
  private boolean json;

  void print(Summary summary) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      summary.writeJson(out);
    } else {
      summary.writeText(out);
    }
  }

  void notice(String message) {
    err().println("qsvt: " + message);
  }

  void warn(String message) {
    notice("warning: " + message);
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
