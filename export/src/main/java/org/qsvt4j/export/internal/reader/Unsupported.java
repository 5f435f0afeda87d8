package org.qsvt4j.export.internal.reader;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.qsvt4j.linalg.internal.Quoted;

/** Explains why a word cannot start a statement. */
final class Unsupported {
  private static final Map<String, String> REASONS = new HashMap<>();

  static {
    because("the circuit must be unitary, and every qubit starts in 0", "reset");
    because(
        "the circuit must be unitary, with no classical control",
        "if",
        "else",
        "while",
        "switch",
        "break",
        "continue",
        "return",
        "end");
    because("give the parameters their values before exporting, or declare them const", "input");
    because(
        "define a gate with 'gate' and a body",
        "def",
        "extern",
        "opaque",
        "defcal",
        "cal",
        "defcalgrammar");
    because("timing has no meaning here; remove it", "delay", "box", "duration", "stretch");
    because(
        "the only classical data are bits and numeric constants",
        "bool",
        "complex",
        "array",
        "output");
    because("it could change what the circuit means; remove it", "pragma", "#", "@");
    because("the version must be the first statement", "OPENQASM");
  }

  private Unsupported() {}

  private static void because(String reason, String... words) {
    for (String word : words) {
      REASONS.put(word, reason);
    }
  }

  /** Throws if the next token belongs to the rest of the language. */
  static void refuse(Lexer in) {
    String reason = REASONS.get(in.text());
    if (reason != null) {
      String what = in.at("#") ? "a pragma" : in.at("@") ? "an annotation" : "'" + in.text() + "'";
      throw in.position().fault(what + " is not supported: " + reason);
    }
  }

  static IllegalArgumentException unknownGate(String name, Position at) {
    String lower = name.toLowerCase(Locale.ROOT);
    return at.fault(
        "unknown gate "
            + Quoted.of(name)
            + (StandardGates.named(lower) != null
                ? "; OpenQASM is case-sensitive, so write '" + lower + "'"
                : "; define it with 'gate' before it is used"));
  }
}
