package org.qsvt4j.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.qsvt4j.emulator.Progress;

/** Draws a bar with the time left, once a run has lasted long enough to need one. */
final class ProgressBar implements Progress {
  private static final long FIRST_DRAW_NANOS = 500_000_000;
  private static final long REDRAW_NANOS = 200_000_000;
  private static final int WIDTH = 30;

  private final PrintWriter terminal;
  private long start;
  private long nextDraw;

  ProgressBar(PrintWriter terminal) {
    this.terminal = terminal;
  }

  @Override
  public void update(long done, long total) {
    long now = System.nanoTime();
    if (start == 0) {
      start = now;
      nextDraw = now + FIRST_DRAW_NANOS;
    }
    if (done == total) {
      terminal.append("\r\033[K").flush();
    } else if (now >= nextDraw) {
      nextDraw = now + REDRAW_NANOS;
      double share = (double) done / total;
      int filled = (int) (share * WIDTH);
      terminal
          .format(
              Locale.ROOT,
              "\r\033[K[%s%s] %3.0f%%, %.0f s left",
              "#".repeat(filled),
              " ".repeat(WIDTH - filled),
              100 * share,
              (now - start) / 1e9 * (1 - share) / share)
          .flush();
    }
  }
}
