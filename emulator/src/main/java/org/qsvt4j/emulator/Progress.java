package org.qsvt4j.emulator;

/** Hears how a run goes. It is called often, on the thread that started the run. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (done, total) -> {};

  /**
   * Reports steps of about equal cost, first at the point where the run starts or resumes. An
   * exception thrown here ends the run, after its checkpoint is written.
   */
  void update(long done, long total);

  /** Reports what a user should know, such as that the run resumes. */
  default void notice(String message) {}

  /** Reports that the run is over, whether it finished, stopped or failed. */
  default void ended() {}
}
