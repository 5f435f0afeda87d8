package org.qsvt4j.solver.sweep;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** The exit status of one of Slurm's commands, and all that it printed. */
record Reply(int status, String text) {
  /** Runs a command, without a shell. Returns nothing if this machine does not have it. */
  static Optional<Reply> of(List<String> command) throws IOException {
    Process process;
    try {
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      // A user's defaults for squeue could filter out the job that is asked about.
      builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_"));
      process = builder.start();
    } catch (IOException e) {
      return Optional.empty();
    }
    try {
      process.getOutputStream().close();
      String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return Optional.of(new Reply(process.waitFor(), text.strip()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(command.get(0) + " was interrupted");
    } finally {
      process.destroy();
    }
  }
}
