package org.qsvt4j.cli.console;

/** The exit statuses. */
public final class Exit {
  public static final int DONE = 0;
  public static final int CHECK_FAILED = 1;
  static final int BAD_INPUT = 2;

  private Exit() {}
}
