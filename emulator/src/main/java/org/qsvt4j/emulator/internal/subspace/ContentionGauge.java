package org.qsvt4j.emulator.internal.subspace;

/**
 * Decides by the clock whether helpers help. On busy cores a helper is put to sleep in mid-task,
 * and then one thread is faster. The way that is out of favour gets a short trial, ever more
 * rarely.
 */
final class ContentionGauge {
  private static final long TRIAL_NANOS = 20_000_000;
  private static final long MIN_STINT_NANOS = 8 * TRIAL_NANOS;
  private static final long MAX_STINT_NANOS = 64 * TRIAL_NANOS;

  private boolean alone;
  private boolean onTrial;
  private long stintNanos = MIN_STINT_NANOS;
  private long since;
  private long jobs;
  private double rateToBeat;

  ContentionGauge(long now) {
    since = now;
  }

  /** Returns whether the next job should run without helpers. Jobs must cost about the same. */
  boolean aloneAt(long now) {
    if (now - since >= (onTrial ? TRIAL_NANOS : stintNanos)) {
      double rate = (double) jobs / (now - since);
      if (onTrial && rate > rateToBeat) {
        stintNanos = MIN_STINT_NANOS;
      } else {
        alone = !alone;
        stintNanos = onTrial ? Math.min(MAX_STINT_NANOS, 2 * stintNanos) : stintNanos;
      }
      onTrial = !onTrial;
      rateToBeat = rate;
      since = now;
      jobs = 0;
    }
    jobs++;
    return alone;
  }
}
