package org.qsvt4j.cli.console;

import org.qsvt4j.emulator.Progress;
import picocli.CommandLine.Model.CommandSpec;

/** Shows how a long factorisation or iteration of the classical side goes. */
public final class ClassicalWatcher implements Progress {
  private final ProgressBar bar;

  private ClassicalWatcher(Output output) {
    bar = output.progressBar("classical side ");
  }

  /** A sweep shows its own progress. */
  public static Progress of(CommandSpec command) {
    Output output = Output.of(command);
    return output.isDiverted() ? Progress.NONE : new ClassicalWatcher(output);
  }

  @Override
  public void update(long done, long total) {
    bar.update(done, total);
  }

  @Override
  public void ended() {
    bar.clear();
  }
}
