package org.qsvt4j.linalg.io.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.internal.NumberSyntax;
import org.qsvt4j.linalg.internal.Quoted;
import org.qsvt4j.linalg.io.internal.Lines.Line;

/**
 * Reads the numbers of one file, with a decimal point or a decimal comma. A cell such as 1,234 is
 * read as a decimal, and {@link #requireUnambiguous} checks that the rest of the file bears it out.
 */
public final class Numbers {
  private static final Pattern DOUBTFUL = Pattern.compile("[^0-9.,]?[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[^0-9.,]?[1-9][0-9]{0,2}(?<group>[.,'\u2019\u00A0\u202F])[0-9]{3}(\\k<group>[0-9]{3}){0,9}((?!\\k<group>)[.,][0-9]+)?");
  private static final Pattern LOOSE_COMMA = Pattern.compile(",(?![0-9])");
  private static final int LONGEST_DOUBTFUL = "-123,456".length();

  private final boolean expectCommas;
  private boolean sawPoint;
  private boolean sawComma;
  private IllegalArgumentException doubtfulPoint;
  private IllegalArgumentException doubtfulComma;

  /** Semicolons between cells are reason enough to expect decimal commas. */
  public Numbers(boolean expectCommas) {
    this.expectCommas = expectCommas;
  }

  public static boolean isNumber(String cell) {
    return NumberSyntax.parse(withPoint(cell)) != null;
  }

  /** Whether a cell is a number, and not a letter that could be the imaginary unit or a name. */
  public static boolean isNumeral(String cell) {
    return !cell.matches("[ijIJ]") && isNumber(cell);
  }

  public Complex complex(String cell, Line line) {
    String text = withPoint(cell);
    Complex value = NumberSyntax.parse(text);
    if (value == null) {
      throw line.fault(
          cell.isEmpty()
              ? "a cell is empty; write 0 for a zero"
              : Quoted.of(cell) + " is not a number" + hint(cell));
    }
    if (!Double.isFinite(value.re()) || !Double.isFinite(value.im())) {
      throw line.fault(Quoted.of(cell) + " is not a finite number");
    }
    int point = text.lastIndexOf('.');
    if (point >= 0) {
      note(cell, cell.charAt(cell.length() - text.length() + point) == ',', line);
    } else if (text.length() < cell.length()) {
      // Digits grouped with one mark show that the other is the decimal one.
      sawPoint |= cell.contains(",");
      sawComma |= cell.contains(".");
    }
    return value;
  }

  public double real(String cell, Line line) {
    Complex value = complex(cell, line);
    if (value.im() != 0) {
      throw line.fault("expected a real number, but found " + Quoted.of(cell));
    }
    return value.re();
  }

  /** Reads a count or an index, which may be written as 3.0 or 3e0. */
  public double whole(String cell, Line line) {
    double value = real(cell, line);
    if (value != Math.rint(value) || value < 0) {
      throw line.fault(
          "expected a whole number that is not negative, but found " + Quoted.of(cell));
    }
    return value;
  }

  public void requireUnambiguous() {
    if (doubtfulComma != null && (sawPoint || !(sawComma || expectCommas))) {
      throw doubtfulComma;
    }
    if (doubtfulPoint != null && (sawComma || doubtfulComma != null)) {
      throw doubtfulPoint;
    }
  }

  private void note(String cell, boolean comma, Line line) {
    if (cell.length() > LONGEST_DOUBTFUL || !DOUBTFUL.matcher(cell).matches()) {
      sawComma |= comma;
      sawPoint |= !comma;
    } else if (comma && doubtfulComma == null) {
      doubtfulComma = doubt(cell, "comma", line);
    } else if (!comma && doubtfulPoint == null) {
      doubtfulPoint = doubt(cell, "point", line);
    }
  }

  private static IllegalArgumentException doubt(String cell, String mark, Line line) {
    return line.fault(
        Quoted.of(cell)
            + " is ambiguous: its "
            + mark
            + " may mark decimals or thousands; save the file with decimal points and no digit grouping");
  }

  private static String hint(String cell) {
    if (cell.matches(".*/[0-9.]+([ij]|im)")) {
      return "; the unit is ambiguous after a denominator, so write 3i/4 and not 3/4i";
    }
    return cell.matches("\\([0-9.,]+\\)")
        ? "; parentheses are ambiguous, since spreadsheets mean a minus by them"
        : "";
  }

  private static String withPoint(String cell) {
    // In Fortran's (1,2) the comma parts the halves of a complex number.
    if (isPlain(cell) || cell.indexOf('/') >= 0 || (cell.startsWith("(") && !cell.endsWith("j)"))) {
      return cell;
    }
    Matcher grouped = GROUPED.matcher(cell);
    if (grouped.matches() && !DOUBTFUL.matcher(cell).matches()) {
      return cell.replace(grouped.group("group"), "").replace(',', '.');
    }
    return LOOSE_COMMA.matcher(cell).find() ? cell : cell.replace(',', '.');
  }

  private static boolean isPlain(String cell) {
    int points = 0;
    for (int k = 0; k < cell.length(); k++) {
      char c = cell.charAt(k);
      if (c == ',' || c == '\'' || c >= 0x80 || (c == '.' && ++points > 1)) {
        return false;
      }
    }
    return true;
  }
}
