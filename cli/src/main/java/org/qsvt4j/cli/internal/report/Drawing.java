package org.qsvt4j.cli.internal.report;

import java.util.Optional;

/** Says whether a solve can be drawn. */
public final class Drawing {
  private Drawing() {}

  public static Optional<String> obstacle() {
    return org.qsvt4j.cli.internal.plot.Drawing.obstacleToPng();
  }
}
