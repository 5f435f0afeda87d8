package org.qsvt4j.cli.console;

import java.io.IOException;

/** Tells whether a person is watching standard error. */
final class Terminal {
  private Terminal() {}

  /**
   * Java cannot ask this: {@link System#console} looks at the other two streams, and in some
   * versions is there for a pipe too. So a shell that inherits the stream is asked.
   */
  static boolean isStandardError() {
    try {
      return new ProcessBuilder("/bin/sh", "-c", "test -t 2")
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start()
              .waitFor()
          == 0;
    } catch (IOException noShell) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
