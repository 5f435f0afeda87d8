package org.qsvt4j.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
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

  /** Does a step every 0.1 s, whose size depends on the seconds that have passed. */
  private static String piped(LongUnaryOperator step, long seconds) {
    StringWriter text = new StringWriter();
    AtomicLong clock = new AtomicLong();
    ProgressBar bar = new ProgressBar("", new PrintWriter(text), () -> false, clock::get);
    long done = 0;
    for (long tick = 0; tick < 10 * seconds && done < 100_000; tick++) {
      bar.update(done, 100_000);
      done += step.applyAsLong(tick / 10);
      clock.addAndGet(100_000_000);
    }
    return text.toString();
  }

  @Test
  void aSlowStartIsNotTakenForALongRun() {
    assertThat(piped(second -> second < 6 ? 1 + second : 2000, 20)).isEmpty();
    assertThat(piped(second -> 1, 6)).contains("about 2 h 46 min left");
  }

  @Test
  void aPipeHearsOfALongRunOnlyAndInAFewLines() {
    assertThat(drawing(false).lines())
        .startsWith("qsvt: a long run: 42% done, about 58 min 0 s left")
        .hasSizeBetween(3, 8);
    assertThat(drawing(false, 400_000_000)).isEmpty();
  }
}
