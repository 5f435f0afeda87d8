package org.qsvt4j.linalg.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.qsvt4j.linalg.io.internal.Lines.Line;
import org.qsvt4j.linalg.io.internal.Numbers;

/** Tells a Pauli sum from a column of numbers with labels, as which it would be misread. */
public final class PauliSigns {
  private static final Pattern BETWEEN = Pattern.compile("[\\s\\h,;:*=|\"'()\\[\\]{}\u2297]+");
  private static final Pattern STRING =
      Pattern.compile("[-+]?([IXYZ]++|[ixyz]++|([IXYZ]_?[0-9]++)++)");

  /** A vector's entries may well be labelled X, Y and Z, or I, II and III. */
  private static final Pattern NO_LABEL = Pattern.compile("[-+]?(?=.*[XYZ])[IXYZ]{2,}");

  private static final int MAX_LINE = 1000;

  private PauliSigns() {}

  public static void refuse(List<Line> start, boolean vector) {
    int withDigits = 0;
    int terms = 0;
    boolean telling = false;
    for (Line line : start) {
      String text = line.text();
      if (text.length() > MAX_LINE) {
        return;
      }
      if (Rows.isComment(text) || text.chars().noneMatch(Character::isDigit)) {
        continue;
      }
      withDigits++;
      List<String> words =
          Arrays.stream(BETWEEN.split(text.split("#", -1)[0], -1))
              .filter(word -> !word.matches("[-+]?"))
              .toList();
      List<String> strings = words.stream().filter(word -> STRING.matcher(word).matches()).toList();
      long numbers =
          words.stream().filter(word -> !strings.contains(word) && Numbers.isNumber(word)).count();
      // A coefficient may come as its two parts.
      int most = strings.stream().anyMatch(word -> word.matches("[IXYZ]{2,}")) ? 2 : 1;
      if (!strings.isEmpty() && numbers <= most && numbers + strings.size() == words.size()) {
        terms++;
        telling |=
            strings.stream()
                .anyMatch(
                    word -> vector ? NO_LABEL.matcher(word).matches() : !Numbers.isNumber(word));
      }
    }
    if (telling && 2 * terms > withDigits) {
      throw new IllegalArgumentException(
          "it looks like a Pauli sum, and not like a table of numbers; a Pauli sum can stand only for A, in a file and not a pipe,"
              + " with a string of I, X, Y and Z and one coefficient on each line, as in 'XZ 0.2'");
    }
  }
}
