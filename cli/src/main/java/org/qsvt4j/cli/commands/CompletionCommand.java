package org.qsvt4j.cli.commands;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code qsvt completion}. */
@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    footer = "%nExample:%n  source <(qsvt completion)")
public final class CompletionCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    spec.commandLine().getOut().print(picocli.AutoComplete.bash("qsvt", spec.root().commandLine()));
  }
}
