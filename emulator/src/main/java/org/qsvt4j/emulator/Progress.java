package org.qsvt4j.emulator;

/** Hears how far a run has come. It is called often, on the thread that started the run. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (done, total) -> {};

  /** Reports steps of about equal cost. An exception thrown here ends the run. */
  void update(long done, long total);
}
