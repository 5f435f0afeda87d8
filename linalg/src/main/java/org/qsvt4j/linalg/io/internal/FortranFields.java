package org.qsvt4j.linalg.io.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.internal.NumberSyntax;
import org.qsvt4j.linalg.internal.Quoted;
import org.qsvt4j.linalg.io.internal.Lines.Line;
import org.qsvt4j.linalg.io.internal.table.Separator;

/**
 * A run of numbers under one Fortran format, such as (16I5) or (1P,4D20.12). Fields have a fixed
 * width and may touch. Some writers miss their own width, so a line that spaces part into the right
 * number of words is taken by those.
 */
final class FortranFields {
  private static final Pattern FORMAT =
      Pattern.compile(
          "\\((?:(?<scale>-?\\d{1,2})P,?)?(?:(?<outer>\\d{1,4})\\()?(?:(?<skip>\\d{1,2})X,?)?"
              + "(?:(?<innerScale>-?\\d{1,2})P,?)?(?<repeat>\\d{1,4})?(?<kind>I|F|D|G|E[SN]?)"
              + "(?<width>[1-9]\\d{0,2})(?:\\.(?<decimals>\\d{1,2}))?(?:E\\d)?\\)?\\)");

  private final Lines lines;
  private final ReadRequest wanted;
  private final String format;
  private final int perLine;
  private final int width;
  private final int decimals;
  private final int scale;
  private double unread;
  private Line line;
  private List<String> fields = List.of();
  private int next;
  private int exponentLength;
  private boolean warned;

  /** The run starts on a new line. */
  FortranFields(Lines lines, Line header, String format, double count, ReadRequest wanted) {
    this.lines = lines;
    this.wanted = wanted;
    this.format = format;
    line = header;
    unread = count;
    Matcher parts = FORMAT.matcher(format.toUpperCase(Locale.ROOT).replace(" ", ""));
    if (!parts.matches() || group(parts, "outer", 1) * group(parts, "repeat", 1) == 0) {
      throw header.fault(
          "expected a Fortran format such as (10I8) or (4E20.12), but found " + Quoted.of(format));
    }
    boolean whole = parts.group("kind").equals("I");
    perLine = group(parts, "outer", 1) * group(parts, "repeat", 1);
    width = group(parts, "skip", 0) + group(parts, "width", 0);
    decimals = whole ? 0 : group(parts, "decimals", 0);
    scale = whole ? 0 : group(parts, "innerScale", group(parts, "scale", 0));
  }

  private static int group(Matcher parts, String name, int missing) {
    return parts.group(name) == null ? missing : Integer.parseInt(parts.group(name));
  }

  Complex real() throws IOException {
    return new Complex(number(), 0);
  }

  Complex pair() throws IOException {
    return new Complex(number(), number());
  }

  private double number() throws IOException {
    if (next == fields.size()) {
      readLine();
    }
    String field = fields.get(next++);
    // Old compilers print a blank for the plus of an exponent.
    String text = field.replace("E ", "E+").replace("D ", "D+");
    Complex value = NumberSyntax.parse(text);
    if (value == null || value.im() != 0 || !Double.isFinite(value.re()) || text.contains("/")) {
      throw line.fault(
          Quoted.of(field) + " is not a finite number in the format " + Quoted.of(format));
    }
    int exponent = exponentLength(text);
    if (--unread == 0 && exponent < exponentLength && line.text().length() < next * width) {
      requireMore(field);
    }
    exponentLength = Math.min(exponent, "E+00".length());
    // By Fortran's rules, the format places a missing point, and scales what has no exponent.
    int shift = (text.indexOf('.') < 0 ? decimals : 0) + (exponent == 0 ? scale : 0);
    if (shift != 0 && value.re() != 0 && !warned) {
      warned = true;
      wanted.warn(
          "line "
              + line.number()
              + ": in the format "
              + Quoted.of(format)
              + ", "
              + Quoted.of(field)
              + " means "
              + value.re() / Math.pow(10, shift)
              + "; write a point and an exponent to keep it as it stands");
    }
    return shift == 0 ? value.re() : value.re() / Math.pow(10, shift);
  }

  /** A file that was cut in its last exponent would still parse. */
  private void requireMore(String field) throws IOException {
    if (lines.peek(1).isEmpty() && !lines.endedWithBreak()) {
      throw line.fault("the file seems cut short in its last number, " + Quoted.of(field));
    }
  }

  private static int exponentLength(String text) {
    for (int k = 1; k < text.length(); k++) {
      if (text.charAt(k) != '.' && !Character.isDigit(text.charAt(k))) {
        return text.length() - k;
      }
    }
    return 0;
  }

  private void readLine() throws IOException {
    Line read = lines.next();
    if (read == null) {
      throw line.fault("the file ends before all the entries that its header declares");
    }
    line = read;
    next = 0;
    int count = (int) Math.min(perLine, unread);
    fields = Separator.SPACES.split(line.text());
    if (fields.size() == count && fields.stream().allMatch(Numbers::isNumber)) {
      return;
    }
    String text = line.text().stripTrailing();
    // Columns past the 72nd of a punched card may hold its serial number.
    if (text.length() <= (count - 1) * width
        || !text.substring(
                Math.min(text.length(), count * width),
                Math.min(text.length(), Math.max(72, count * width)))
            .matches("[ 0.ED+]*")) {
      throw line.fault("expected " + count + " numbers in the format " + Quoted.of(format));
    }
    fields = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      fields.add(text.substring(k * width, Math.min(text.length(), (k + 1) * width)).strip());
    }
  }
}
