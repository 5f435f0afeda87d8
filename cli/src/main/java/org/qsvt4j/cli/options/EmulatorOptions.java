package org.qsvt4j.cli.options;

import java.nio.file.Path;
import org.qsvt4j.cli.console.Output;
import org.qsvt4j.cli.console.RunWatcher;
import org.qsvt4j.emulator.Backend;
import org.qsvt4j.emulator.Emulator;
import picocli.CommandLine.Option;

/** The options that choose how a circuit is run. */
public final class EmulatorOptions {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES} (default: auto).")
  private Backend backend = Backend.AUTO;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Emulate on at most N threads (default: all cores). The result is the same.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save the run here as it goes, and resume from here. Deleted at the end.")
  private Path checkpoint;

  /** Returns the file that the emulator itself writes, or null. */
  public Path checkpoint() {
    return checkpoint;
  }

  /** Returns the emulator for a solve that is about to be planned. */
  public Emulator emulator(Output output) {
    if (output.isDiverted()) {
      // A sweep shows its own progress, and a row must not depend on how long its run took.
      return Emulator.of(backend).withThreads(threads);
    }
    return plainEmulator(output);
  }

  public Emulator plainEmulator(Output output) {
    Emulator emulator =
        Emulator.of(backend).withThreads(threads).withProgress(new RunWatcher(output, checkpoint));
    return checkpoint == null ? emulator : emulator.withCheckpoint(checkpoint);
  }
}
