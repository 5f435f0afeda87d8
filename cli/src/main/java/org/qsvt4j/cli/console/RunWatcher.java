package org.qsvt4j.cli.console;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.qsvt4j.emulator.Progress;

/** Shows how a run goes, and on Ctrl-C or SIGTERM holds the JVM until the checkpoint is written. */
public final class RunWatcher implements Progress {
  private static final long MAX_SAVE_MINUTES = 10;

  private final Output output;
  private final Path checkpoint;
  private final ProgressBar bar;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private Thread hook;
  private volatile boolean stopping;
  private volatile double share;

  /** The checkpoint is null for a run without one. */
  public RunWatcher(Output output, Path checkpoint) {
    this.output = output;
    this.checkpoint = checkpoint;
    bar = output.progressBar("");
  }

  @Override
  public void update(long done, long total) {
    share = total == 0 ? 1 : (double) done / total;
    if (hook == null) {
      hook = new Thread(this::stop, "qsvt-stop");
      changeHooks(() -> Runtime.getRuntime().addShutdownHook(hook));
    }
    if (stopping) {
      throw new CancellationException("stopped");
    }
    bar.update(done, total);
  }

  @Override
  public void notice(String message) {
    output.notice(message);
  }

  @Override
  public void ended() {
    bar.clear();
    if (hook != null) {
      changeHooks(() -> Runtime.getRuntime().removeShutdownHook(hook));
      hook = null;
    }
    if (stopping) {
      stopped.countDown();
      // The JVM is going down with the signal's status, and nothing more may be written.
      while (true) {
        LockSupport.park();
      }
    }
  }

  private void changeHooks(Runnable change) {
    try {
      change.run();
    } catch (IllegalStateException shutdownInProgress) {
      stopping = true;
    }
  }

  private void stop() {
    stopping = true;
    String advice = "--checkpoint FILE makes a run resumable";
    try {
      if (checkpoint != null) {
        advice =
            stopped.await(MAX_SAVE_MINUTES, TimeUnit.MINUTES) && Files.exists(checkpoint)
                ? "the same command resumes from " + checkpoint
                : "there is no checkpoint in " + checkpoint;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    bar.clear();
    output.notice(String.format(Locale.ROOT, "stopped at %.1f%%; %s", 100 * share, advice));
  }
}
