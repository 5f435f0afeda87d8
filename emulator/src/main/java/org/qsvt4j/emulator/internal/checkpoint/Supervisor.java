package org.qsvt4j.emulator.internal.checkpoint;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.qsvt4j.emulator.Progress;

/** Takes a run to its end: resumes it, reports progress, saves it now and then, and stops it. */
public final class Supervisor {
  private static final long FIRST_SAVE_NANOS = 250_000_000;
  private static final long MIN_SAVE_NANOS = 1_000_000_000L;
  private static final long MAX_SAVE_NANOS = 60 * MIN_SAVE_NANOS;

  /** However large the state, a run computes this many times as long as it saves. */
  private static final int WORK_PER_SAVE = 20;

  private final Progress progress;
  private final Optional<Checkpoint> checkpoint;
  private long resumedAt;
  private long start;
  private long nextSave;

  public Supervisor(Progress progress, Optional<Checkpoint> checkpoint) {
    this.progress = progress;
    this.checkpoint = checkpoint;
  }

  public void supervise(Resumable run) {
    try {
      long done = checkpoint.map(file -> file.restore(run)).orElse(0L);
      if (done > 0) {
        progress.notice(
            String.format(
                Locale.ROOT,
                "resuming from %s at %.1f%%",
                checkpoint.orElseThrow().file(),
                100.0 * done / run.steps()));
      }
      resumedAt = done;
      start = System.nanoTime();
      nextSave = start + FIRST_SAVE_NANOS;
      reached(run, done);
      run.runFrom(done, steps -> reached(run, steps));
      checkpoint.ifPresent(Checkpoint::delete);
    } finally {
      progress.ended();
    }
  }

  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the emulation was interrupted");
    }
  }

  private void reached(Resumable run, long done) {
    try {
      stopIfInterrupted();
      progress.update(done, run.steps());
    } catch (RuntimeException stop) {
      checkpoint.ifPresent(file -> saveUninterrupted(file, run, done));
      throw stop;
    }
    // A run reports while it is still being set up, when there is nothing new to save.
    boolean underWay = done > resumedAt && done < run.steps();
    if (checkpoint.isPresent() && underWay && System.nanoTime() - nextSave >= 0) {
      long before = System.nanoTime();
      saveUninterrupted(checkpoint.get(), run, done);
      long now = System.nanoTime();
      long tenth = Math.max(MIN_SAVE_NANOS, Math.min(MAX_SAVE_NANOS, (now - start) / 10));
      nextSave = now + Math.max(tenth, WORK_PER_SAVE * (now - before));
    }
  }

  /** A file channel closes itself on an interrupted thread. */
  private static void saveUninterrupted(Checkpoint file, Resumable run, long done) {
    boolean interrupted = Thread.interrupted();
    try {
      file.save(run, done);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
