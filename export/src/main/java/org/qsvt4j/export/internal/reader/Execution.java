package org.qsvt4j.export.internal.reader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The state of a program while its statements run, and so build its circuit. */
final class Execution {
  /** A jump that is under way. Statements are skipped until its construct takes it. */
  enum Jump {
    NONE,
    BREAK,
    CONTINUE,
    RETURN
  }

  /** Thrown by {@code end}, which may stand in a subroutine in the middle of an expression. */
  static final class End extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final int MAX_WARNINGS = 20;

  final Budget budget = new Budget();
  final Registers registers = new Registers();
  private final Map<String, String> warnings = new LinkedHashMap<>();

  /** Where gates go. */
  BodyBuilder body = new BodyBuilder(this, false);

  Jump jump = Jump.NONE;
  Value returned;

  /** Warns once of each text, at the first place where it holds. */
  void warn(Position at, String text) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.putIfAbsent(text, (at == null ? "" : at + ": ") + text);
    }
  }

  List<String> warnings() {
    return List.copyOf(warnings.values());
  }

  /** Runs statements into a body of their own. */
  BodyBuilder apart(Statement statements, boolean inGate, Position at) {
    BodyBuilder outer = body;
    BodyBuilder inner = new BodyBuilder(this, inGate);
    budget.enter(at);
    body = inner;
    try {
      statements.run();
    } finally {
      body = outer;
      budget.leave();
    }
    return inner;
  }
}
