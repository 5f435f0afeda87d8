package org.qsvt4j.cli.console;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Tells the time left, once a run has lasted long enough to need it: with a bar on a terminal, and
 * with a few plain lines in a pipe or a log.
 */
final class ProgressBar {
  private static final long FIRST_DRAW_NANOS = 500_000_000;
  private static final long REDRAW_NANOS = 200_000_000;
  private static final long TRIAL_NANOS = 2_000_000_000;
  private static final long LATEST_FIRST_LINE_NANOS = 15_000_000_000L;
  private static final long LONGEST_SILENCE_SECONDS = 3600;

  /** A run that has less left than this writes no line. */
  private static final long SHORT_SECONDS = 30;

  private static final int WIDTH = 30;
  private static final int LINE = 64;

  private final String label;
  private final PrintWriter out;
  private final BooleanSupplier isTerminal;
  private final LongSupplier clock;
  private boolean started;
  private boolean drawn;
  private boolean piped;
  private long nextDraw;

  private long start;

  /** The last estimate of the seconds left, which a line in a pipe must agree with. */
  private double trial;

  /** The pace is taken from here on, which leaves out resumed work and the JIT's slow start. */
  private Mark pace;

  /** Takes the place of {@link #pace} once it is a third as old as the run. */
  private Mark nextPace;

  private record Mark(long time, long done) {}

  /** The label stands before the bar. */
  ProgressBar(String label, PrintWriter out, BooleanSupplier isTerminal, LongSupplier clock) {
    this.label = label;
    this.out = out;
    this.isTerminal = isTerminal;
    this.clock = clock;
  }

  synchronized void update(long done, long total) {
    long now = clock.getAsLong();
    if (!started) {
      started = true;
      nextDraw = now + FIRST_DRAW_NANOS;
      start = now;
      trial = Double.NaN;
      pace = new Mark(now, done);
      nextPace = pace;
    }
    if (now - nextDraw < 0 || done <= nextPace.done() || done == total) {
      return;
    }
    if (now - nextPace.time() >= (now - start) / 3) {
      pace = nextPace;
      nextPace = new Mark(now, done);
    }
    double secondsLeft = (now - pace.time()) / 1e9 * (total - done) / (done - pace.done());
    if (!piped && !drawn) {
      drawn = isTerminal.getAsBoolean();
      piped = !drawn;
      nextDraw = now + TRIAL_NANOS;
    } else if (piped && isSettled(secondsLeft, now)) {
      report((double) done / total, (long) Math.ceil(secondsLeft), now);
    } else if (piped) {
      trial = secondsLeft;
      nextDraw = now + TRIAL_NANOS;
    }
    if (drawn) {
      nextDraw = now + REDRAW_NANOS;
      draw((double) done / total, (long) Math.ceil(secondsLeft));
    }
  }

  /**
   * A kernel runs a thousand times slower until it is compiled, and a line cannot be taken back.
   */
  private boolean isSettled(double secondsLeft, long now) {
    return now - start >= LATEST_FIRST_LINE_NANOS || Math.abs(secondsLeft / trial - 1) < 0.2;
  }

  /** Wipes the bar, and makes ready for another run. */
  synchronized void clear() {
    if (drawn) {
      out.append('\r').append(" ".repeat(label.length() + LINE)).append('\r').flush();
    }
    drawn = false;
    piped = false;
    started = false;
  }

  /** Writes a line, and the next when half of what is left has passed, or an hour. */
  private void report(double share, long secondsLeft, long now) {
    if (secondsLeft >= SHORT_SECONDS) {
      out.printf(
          Locale.ROOT,
          "qsvt: a long run: %d%% done, about %s left%n",
          (int) (100 * share),
          duration(secondsLeft));
      out.flush();
    }
    long silence = Math.min(LONGEST_SILENCE_SECONDS, Math.max(SHORT_SECONDS, secondsLeft / 2));
    nextDraw = now + silence * 1_000_000_000;
  }

  private void draw(double share, long secondsLeft) {
    int filled = (int) (share * WIDTH);
    String line =
        String.format(
            Locale.ROOT,
            "[%s%s] %3d%%, %s left",
            "#".repeat(filled),
            " ".repeat(WIDTH - filled),
            (int) (100 * share),
            duration(secondsLeft));
    out.append('\r')
        .append(label)
        .append(line)
        .append(" ".repeat(Math.max(0, LINE - line.length())))
        .flush();
  }

  private static String duration(long seconds) {
    if (seconds >= 3600) {
      return seconds / 3600 + " h " + seconds / 60 % 60 + " min";
    }
    return seconds >= 60 ? seconds / 60 + " min " + seconds % 60 + " s" : seconds + " s";
  }
}
