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
  private static final long FIRST_LINE_NANOS = 2_000_000_000;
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

  /** The pace is taken from here on, which leaves out resumed work and the JIT's slow start. */
  private long paceTime;

  private long paceDone;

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
      paceTime = now;
      paceDone = done;
    }
    if (now - nextDraw < 0 || done <= paceDone || done == total) {
      return;
    }
    double secondsLeft = (now - paceTime) / 1e9 * (total - done) / (done - paceDone);
    if (piped) {
      report((double) done / total, (long) Math.ceil(secondsLeft), now);
    } else if (!drawn) {
      drawn = isTerminal.getAsBoolean();
      piped = !drawn;
      nextDraw = now + FIRST_LINE_NANOS;
      paceTime = now;
      paceDone = done;
    }
    if (drawn) {
      nextDraw = now + REDRAW_NANOS;
      draw((double) done / total, (long) Math.ceil(secondsLeft));
    }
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
