package org.qsvt4j.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Draws a bar with the time left on a terminal, once a run has lasted long enough to need one. */
final class ProgressBar {
  private static final long FIRST_DRAW_NANOS = 500_000_000;
  private static final long REDRAW_NANOS = 200_000_000;
  private static final int WIDTH = 30;
  private static final int LINE = 64;

  private final PrintWriter out;
  private final BooleanSupplier isTerminal;
  private final LongSupplier clock;
  private boolean started;
  private boolean drawn;
  private boolean hidden;
  private long nextDraw;

  /** The pace is taken from here on, which leaves out resumed work and the JIT's slow start. */
  private long paceTime;

  private long paceDone;

  ProgressBar(PrintWriter out, BooleanSupplier isTerminal, LongSupplier clock) {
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
    if (hidden || now - nextDraw < 0 || done <= paceDone || done == total) {
      return;
    }
    double secondsLeft = (now - paceTime) / 1e9 * (total - done) / (done - paceDone);
    if (!drawn) {
      hidden = !isTerminal.getAsBoolean();
      drawn = !hidden;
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
      out.append('\r').append(" ".repeat(LINE)).append('\r').flush();
    }
    drawn = false;
    started = false;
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
    out.append('\r').append(line).append(" ".repeat(Math.max(0, LINE - line.length()))).flush();
  }

  private static String duration(long seconds) {
    if (seconds >= 3600) {
      return seconds / 3600 + " h " + seconds / 60 % 60 + " min";
    }
    return seconds >= 60 ? seconds / 60 + " min " + seconds % 60 + " s" : seconds + " s";
  }
}
