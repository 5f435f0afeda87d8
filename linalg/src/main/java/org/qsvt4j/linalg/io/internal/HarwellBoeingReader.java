package org.qsvt4j.linalg.io.internal;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Quoted;
import org.qsvt4j.linalg.io.StoredSystem;
import org.qsvt4j.linalg.io.internal.Lines.Line;
import org.qsvt4j.linalg.io.internal.table.Rows;

/**
 * Reads the Harwell-Boeing format of Duff, Grimes and Lewis, and its successor Rutherford-Boeing: a
 * title, the counts of lines, the type and size, the Fortran formats, and then compressed columns.
 */
public final class HarwellBoeingReader {
  private static final Pattern COUNTS =
      Pattern.compile("\\s*+\\d++(\\s++\\d++){3}(\\s++\\d++)?\\s*+");
  private static final Pattern TYPE =
      Pattern.compile(
          "(?i)\\s*+([RCIPQ])([SUHZR])([AE])\\s++(\\d++)\\s++(\\d++)\\s++(\\d++)(?:\\s++(\\d++))?\\s*+");
  private static final Pattern SIDES =
      Pattern.compile("(?i)\\s*+([FM])[ GN]?[ XN]?\\s++(\\d++)(?:\\s++(\\d++))?\\s*+");
  private static final Pattern FORMAT = Pattern.compile("\\([^()]*+(\\([^()]*+\\))?[^()]*+\\)");
  private static final Map<String, Symmetry> SYMMETRIES =
      Map.of(
          "S", Symmetry.SYMMETRIC,
          "H", Symmetry.HERMITIAN,
          "Z", Symmetry.SKEW_SYMMETRIC,
          "U", Symmetry.GENERAL,
          "R", Symmetry.GENERAL);

  private final Lines lines;
  private final ReadRequest wanted;
  private Line formatLine;
  private List<String> formats;
  private String field;

  public HarwellBoeingReader(Lines lines, ReadRequest wanted) {
    this.lines = lines;
    this.wanted = wanted;
  }

  /** The title may be blank, so the counts are the first or the second line. */
  public static boolean recognises(List<Line> start) {
    for (int k = 0; k < 4 && k + 1 < start.size(); k++) {
      if (COUNTS.matcher(start.get(k).text()).matches()
          && TYPE.matcher(start.get(k + 1).text()).matches()) {
        return true;
      }
    }
    return false;
  }

  public StoredSystem read() throws IOException {
    Line countLine = lines.next();
    Line typeLine = lines.next();
    while (!COUNTS.matcher(countLine.text()).matches()
        || !TYPE.matcher(typeLine.text()).matches()) {
      countLine = typeLine;
      typeLine = lines.next();
    }
    Matcher type = matched(TYPE, typeLine, "the type and the size");
    field = type.group(1);
    if (field.equals("Q")) {
      throw typeLine.fault("the type Q keeps its values in another file; save them in one");
    }
    formatLine = header();
    formats = FORMAT.matcher(formatLine.text()).results().limit(4).map(MatchResult::group).toList();
    Matcher sides =
        number(matched(COUNTS, countLine, "the counts of lines"), 2) > 0
            ? matched(SIDES, header(), "the kind and the number of the right-hand sides")
            : null;
    boolean assembled = type.group(3).equals("A");
    Symmetry symmetry = SYMMETRIES.get(type.group(2));
    double height = number(type, 4);
    double width = assembled ? number(type, 5) : height;
    try {
      Entries.requireShape(height, number(type, 5));
      Entries.requireRoom(Math.max(number(type, 6), assembled ? 0 : number(type, 7)));
      symmetry.requireShape(height, width);
    } catch (IllegalArgumentException e) {
      throw typeLine.fault(e.getMessage());
    }
    int rows = (int) height;
    CompressedColumns places = places(rows, (int) number(type, 5), number(type, 6));
    Entries entries = new Entries();
    if (assembled) {
      places.fill(entries, values(2, places.count()));
    } else {
      assemble(entries, places, (int) number(type, 5), symmetry, number(type, 7));
    }
    symmetry.mirror(entries, rows);
    SparseMatrix matrix = entries.toMatrix(rows, (int) width);
    Variables variables = new Variables(wanted);
    variables.offer("A", new long[] {rows, (long) width}, () -> matrix);
    if (sides != null) {
      long[] shape = {rows, (long) number(sides, 2)};
      variables.offer("b", shape, () -> rightHandSides(sides, rows, assembled));
    } else if (lines.peek(Rows.SAMPLE_LINES).stream()
        .anyMatch(line -> !Rows.isComment(line.text()))) {
      throw lines.next().fault("there are more entries than the header declares");
    }
    return variables.choose();
  }

  private CompressedColumns places(int rows, int columns, double count) throws IOException {
    int[] starts = CompressedColumns.indices(columns + 1, fields(0, columns + 1)::real);
    if (starts[columns] != count + 1) {
      throw new IllegalArgumentException(
          "the header declares "
              + Entries.whole(count)
              + " entries, but the column pointers end at "
              + starts[columns]);
    }
    return new CompressedColumns(
        rows, columns, starts, CompressedColumns.indices(count, fields(1, count)::real), 1);
  }

  /** Each column of the places lists the unknowns of one element, whose matrix is dense. */
  private void assemble(
      Entries entries, CompressedColumns places, int elements, Symmetry symmetry, double declared)
      throws IOException {
    double count = 0;
    for (int element = 0; element < elements; element++) {
      double size = places.start(element + 1) - places.start(element);
      count += symmetry == Symmetry.GENERAL ? size * size : size * (size + 1) / 2;
    }
    if (field.equals("P")
        || count != declared
        || !(symmetry == Symmetry.GENERAL || symmetry == Symmetry.SYMMETRIC)) {
      throw new IllegalArgumentException(
          "elements are read if they are general or symmetric, and have all their "
              + Entries.whole(count)
              + " values");
    }
    Entries.Source values = values(2, count);
    for (int element = 0; element < elements; element++) {
      int end = places.start(element + 1);
      for (int l = places.start(element); l < end; l++) {
        for (int k = symmetry == Symmetry.GENERAL ? places.start(element) : l; k < end; k++) {
          int i = places.row(k);
          int j = places.row(l);
          boolean swapped = symmetry == Symmetry.SYMMETRIC && i < j;
          entries.add(swapped ? j : i, swapped ? i : j, values.next());
        }
      }
    }
  }

  /** They are full, or stored as the matrix is. Guesses and solutions may follow. */
  private SparseMatrix rightHandSides(Matcher header, int rows, boolean assembled)
      throws IOException {
    double count = number(header, 2);
    Entries.requireShape(rows, count);
    Entries entries = new Entries();
    // A pattern has no values, but its right-hand side does.
    field = field.equals("P") ? "R" : field;
    if (header.group(1).equals("F")) {
      entries.addByColumns(new long[] {rows, (long) count}, values(3, rows * count));
    } else if (assembled) {
      CompressedColumns places = places(rows, (int) count, number(header, 3));
      places.fill(entries, values(3, places.count()));
    } else {
      throw new IllegalArgumentException(
          "a right-hand side by elements is not read; give b as a file");
    }
    return entries.toMatrix(rows, (int) count);
  }

  private Entries.Source values(int format, double count) {
    return switch (field) {
      case "P" -> () -> Complex.ONE;
      case "C" -> fields(format, 2 * count)::pair;
      default -> fields(format, count)::real;
    };
  }

  private FortranFields fields(int format, double count) {
    if (formats.size() < Math.min(format + 1, 3)) {
      throw formatLine.fault("expected the Fortran formats of the pointers, indices and values");
    }
    // A pattern leaves the format of the values blank.
    return new FortranFields(
        lines, formatLine, formats.get(Math.min(format, formats.size() - 1)), count, wanted);
  }

  private Line header() throws IOException {
    Line line = lines.next();
    if (line == null) {
      throw new IllegalArgumentException("the file ends within its Harwell-Boeing header");
    }
    return line;
  }

  private static Matcher matched(Pattern pattern, Line line, String what) {
    Matcher matcher = pattern.matcher(line.text().toUpperCase(Locale.ROOT));
    if (!matcher.matches()) {
      throw line.fault("expected " + what + ", but found " + Quoted.of(line.text().strip()));
    }
    return matcher;
  }

  /** Fortran reads a blank field as 0. */
  private static double number(Matcher fields, int group) {
    return fields.group(group) == null ? 0 : Double.parseDouble(fields.group(group));
  }
}
