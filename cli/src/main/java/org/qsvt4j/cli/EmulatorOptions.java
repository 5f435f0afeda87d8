package org.qsvt4j.cli;

import java.nio.file.Path;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import picocli.CommandLine.Option;

/** The options that choose how a circuit is run. */
final class EmulatorOptions {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES} (default: auto).")
  private Backend backend = Backend.AUTO;

  /** Returns the file that the emulator itself writes, or null. */
  Path checkpoint() {
    return null;
  }

  @SuppressWarnings("SystemConsoleNull")
  Emulator emulator(Output output) {
    Emulator emulator = Emulator.of(backend);
    return System.console() == null
        ? emulator
        : emulator.withProgress(new ProgressBar(output.err()));
  }
}
