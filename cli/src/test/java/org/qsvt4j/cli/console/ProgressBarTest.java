package org.qsvt4j.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  /** Resumes a run at 40% and does 1% a minute. */
  private static String drawing(boolean terminal) {
    return drawing(terminal, 60_000_000_000L);
  }

  private static String drawing(boolean terminal, long nanosPerPercent) {
    StringWriter text = new StringWriter();
    AtomicLong clock = new AtomicLong();
    ProgressBar bar = new ProgressBar("", new PrintWriter(text), () -> terminal, clock::get);
    for (int done = 40; done <= 100; done++) {
      bar.update(done, 100);
      clock.addAndGet(nanosPerPercent);
    }
    bar.clear();
    return text.toString();
  }

  @Test
  void tellsTheTimeLeftFromThisRunsPace() {
    assertThat(drawing(true))
        .contains("[###############               ]  50%, 50 min 0 s left")
        .endsWith(" \r")
        .doesNotContain("\n");
  }

  @Test
  void aPipeHearsOfALongRunOnlyAndInAFewLines() {
    assertThat(drawing(false).lines())
        .startsWith("qsvt: a long run: 42% done, about 58 min 0 s left")
        .hasSizeBetween(3, 8);
    assertThat(drawing(false, 400_000_000)).isEmpty();
  }
}
