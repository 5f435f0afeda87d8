package org.qsvt4j.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of the {@code qsvt} command. */
@Command(
    name = "qsvt",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    description = "Solves Ax = b by the quantum singular value transformation.",
    footer =
        "%nExample:%n  qsvt solve --example em-wave%n%nExit status: 0 done; 1 ran, but the check failed; 2 bad input or usage.")
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "Solve",
          "Angles",
          "Fit",
          "Validate",
          "Export",
          "Resources",
          "Run",
          "Decode",
          "Sweep",
          "Reproduce");

  private Main() {}

  public static void main(String[] args) {
    VectorModule.load();
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine command = new CommandLine(new Main());
    for (String name : COMMANDS) {
      Class<?> type = Class.forName(Main.class.getModule(), "org.qsvt4j.cli." + name + "Command");
      if (type != null) {
        command.addSubcommand(type);
      }
    }
    command
        .addSubcommand(new CompletionCommand())
        .setOut(out)
        .setErr(err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Failures::usage)
        .setExecutionExceptionHandler((e, failed, parsed) -> Failures.report(e, err));
    try {
      return command.execute(args);
    } catch (OutOfMemoryError e) {
      return Failures.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "qsvt4j "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)"),
        "Java " + Runtime.version() + ", Vector API: " + (VectorModule.load() ? "yes" : "no")
      };
    }
  }
}
