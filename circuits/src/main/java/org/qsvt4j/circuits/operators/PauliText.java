package org.qsvt4j.circuits.operators;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.internal.NumberSyntax;
import org.qsvt4j.linalg.internal.Quoted;

/** Reads a Pauli sum: on each line a string and a coefficient, in either order. */
final class PauliText {
  private static final int MAX_LINE = 1000;
  private static final String STRING = "(?<quote>['\"]?)(?<string>[A-Za-z]++)\\k<quote>";
  private static final String GAP = "[\\s,;:*]++";

  private static final List<Pattern> ORDERS =
      List.of(
          Pattern.compile(STRING + GAP + "(?<coefficient>.+)"),
          Pattern.compile("(?<coefficient>.+?)" + GAP + STRING));

  private static final Pattern HEADER =
      Pattern.compile(
          "(?i)(\"?(pauli|string|label|term|operator|coeff?|coefficient|weight|value)s?\"?[\\s,;_]*){2,3}");

  private PauliText() {}

  private record Term(String string, Complex coefficient) {
    boolean isPauli() {
      return string.matches("[IXYZ]+");
    }
  }

  /**
   * Tells a Pauli sum from a table of numbers by its first lines. Lines that all have the string I
   * are a table, in which I is the imaginary unit.
   */
  static boolean recognizes(String head) {
    List<Optional<Term>> lines =
        head.lines()
            .map(PauliText::content)
            .filter(line -> !line.isEmpty())
            .dropWhile(HEADER.asMatchPredicate())
            .limit(20)
            .map(PauliText::term)
            .toList();
    return !lines.isEmpty()
        && lines.get(0).isPresent()
        && lines.stream()
            .flatMap(Optional::stream)
            .anyMatch(term -> term.isPauli() && (lines.size() == 1 || !term.string().equals("I")));
  }

  static PauliSum read(BufferedReader text) throws IOException {
    PauliSum.Builder sum = PauliSum.builder();
    boolean started = false;
    int number = 0;
    for (String raw = text.readLine(); raw != null; raw = text.readLine()) {
      number++;
      String line = content(raw);
      if (line.isEmpty() || (!started && HEADER.matcher(line).matches())) {
        continue;
      }
      started = true;
      try {
        Term term =
            term(line)
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "expected a Pauli string and one coefficient, such as XZ 0.2 or XZ"
                                + " 0.2+0.1j, but found "
                                + Quoted.of(line)));
        sum.add(term.string(), term.coefficient());
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("line " + number + ": " + e.getMessage(), e);
      }
    }
    return sum.build();
  }

  private static String content(String line) {
    return line.split("#|//|^\\s*%", 2)[0].strip();
  }

  private static Optional<Term> term(String line) {
    for (Pattern order : line.length() > MAX_LINE ? List.<Pattern>of() : ORDERS) {
      Matcher parts = order.matcher(line);
      Complex coefficient =
          parts.matches()
              ? NumberSyntax.parse(parts.group("coefficient").replaceFirst("^([-+])\\s+", "$1"))
              : null;
      if (coefficient != null) {
        return Optional.of(new Term(parts.group("string"), coefficient));
      }
    }
    return Optional.empty();
  }
}
