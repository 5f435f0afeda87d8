package org.qsvt4j.linalg.io.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Quoted;
import org.qsvt4j.linalg.io.internal.Lines.Line;
import org.qsvt4j.linalg.io.internal.table.Rows;
import org.qsvt4j.linalg.io.internal.table.Separator;

/** Reads the Matrix Market exchange format. */
public final class MatrixMarketReader {
  private static final Pattern BANNER =
      Pattern.compile(
          "(?i)[\\s\\h]*+%++\\h*+MatrixMarket\\h++(matrix|vector)\\b|[\\s\\h]*+%%MatrixMarket");
  private static final String EXPECTED = "expected '%%MatrixMarket matrix FORMAT FIELD SYMMETRY'";

  private final Lines lines;
  private final Numbers numbers = new Numbers(false);
  private final Entries entries = new Entries();
  private Line line;
  private String field;
  private Symmetry symmetry;

  public MatrixMarketReader(Lines lines) {
    this.lines = lines;
  }

  /** Looks for the banner among the first lines. If it is there, it is the next line. */
  public static boolean findsBanner(Lines lines) throws IOException {
    List<Line> skipped = new ArrayList<>();
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (BANNER.matcher(line.text()).lookingAt()) {
        lines.putBack(List.of(line));
        return true;
      }
      skipped.add(line);
      if (skipped.size() == Rows.SAMPLE_LINES
          || line.text().length() > 1000
          || Separator.SPACES.split(line.text()).stream().allMatch(Numbers::isNumber)) {
        break;
      }
    }
    lines.putBack(skipped);
    return false;
  }

  public SparseMatrix read() throws IOException {
    line = lines.next();
    if (line == null) {
      throw new IllegalArgumentException("it is empty: " + EXPECTED);
    }
    List<String> banner =
        Separator.SPACES.split(
            line.text().toLowerCase(Locale.ROOT).replaceFirst("^[%\\s\\h]+", ""));
    if (banner.size() < 4 || banner.size() > 5 || !banner.get(0).equals("matrixmarket")) {
      throw line.fault(
          EXPECTED
              + (banner.size() > 5
                  ? " and no more, but found " + Quoted.of(banner.get(5))
                  : ", but found " + Quoted.of(line.text())));
    }
    int indices = oneOf(banner.get(1), "matrix", "vector").equals("matrix") ? 2 : 1;
    boolean coordinate = oneOf(banner.get(2), "coordinate", "array").equals("coordinate");
    field =
        oneOf(banner.get(3), "real", "complex", "integer", "pattern", "double", "unsigned-integer");
    symmetry =
        banner.size() == 4
            ? Symmetry.GENERAL
            : Symmetry.named(
                oneOf(banner.get(4), "general", "symmetric", "skew-symmetric", "hermitian"));
    if (!coordinate && field.equals("pattern")) {
      throw line.fault("a pattern needs the coordinate format, not array");
    }
    List<String> size = next(indices + (coordinate ? 1 : 0), "the size");
    double rows = numbers.whole(size.get(0), line);
    double columns = indices == 1 ? 1 : numbers.whole(size.get(1), line);
    double count = coordinate ? numbers.whole(size.get(indices), line) : 0;
    try {
      Entries.requireCount(count);
      if (coordinate) {
        Entries.requireShape(rows, columns);
      } else {
        Entries.requireDenseShape(rows, columns);
      }
      symmetry.requireShape(rows, columns);
    } catch (IllegalArgumentException e) {
      throw line.fault(e.getMessage());
    }
    if (coordinate) {
      readCoordinates((int) rows, (int) columns, (int) count, indices);
    } else {
      readArray((int) rows, (int) columns);
    }
    if (nextWords() != null) {
      throw line.fault("there are more entries than the header declares");
    }
    numbers.requireUnambiguous();
    symmetry.mirror(entries, (int) rows);
    return entries.toMatrix((int) rows, (int) columns);
  }

  private void readCoordinates(int rows, int columns, int count, int indices) throws IOException {
    for (int k = 0; k < count; k++) {
      List<String> words = next(indices + valueWords(), "all the entries that its header declares");
      add(
          index(words.get(0), rows),
          indices == 1 ? 0 : index(words.get(1), columns),
          value(words, indices));
    }
  }

  private void readArray(int rows, int columns) throws IOException {
    for (int j = 0; j < columns; j++) {
      int first =
          symmetry == Symmetry.GENERAL ? 0 : symmetry == Symmetry.SKEW_SYMMETRIC ? j + 1 : j;
      for (int i = first; i < rows; i++) {
        add(i, j, value(next(valueWords(), "all the entries that its header declares"), 0));
      }
    }
  }

  private void add(int i, int j, Complex value) {
    if (i == j) {
      try {
        symmetry.requireOnDiagonal(value.re(), value.im());
      } catch (IllegalArgumentException e) {
        throw line.fault(e.getMessage());
      }
    }
    entries.add(i, j, value);
  }

  private int valueWords() {
    return field.equals("complex") ? 2 : field.equals("pattern") ? 0 : 1;
  }

  private Complex value(List<String> words, int from) {
    return field.equals("pattern")
        ? Complex.ONE
        : new Complex(
            numbers.real(words.get(from), line),
            field.equals("complex") ? numbers.real(words.get(from + 1), line) : 0);
  }

  private List<String> nextWords() throws IOException {
    for (Line next = lines.next(); next != null; next = lines.next()) {
      line = next;
      int comment = line.text().indexOf('%');
      // A percent sign that touches a number is not a comment, and must not be dropped.
      boolean cut = comment == 0 || (comment > 0 && Lines.isSpace(line.text().charAt(comment - 1)));
      List<String> words =
          Separator.SPACES.split(cut ? line.text().substring(0, comment) : line.text());
      if (!words.isEmpty() && !words.get(0).equals("#")) {
        return words;
      }
    }
    return null;
  }

  private List<String> next(int count, String missing) throws IOException {
    List<String> words = nextWords();
    if (words == null) {
      throw line.fault("the file ends before " + missing);
    }
    if (words.size() != count) {
      throw line.fault(
          "expected "
              + count
              + (count == 1 ? " number" : " numbers")
              + ", but found "
              + words.size()
              + ": "
              + Quoted.of(line.text().strip()));
    }
    return words;
  }

  private String oneOf(String word, String... allowed) {
    if (!List.of(allowed).contains(word)) {
      throw line.fault(Quoted.of(word) + " is not one of " + String.join(", ", allowed));
    }
    return word;
  }

  private int index(String word, int size) {
    double index = numbers.whole(word, line);
    if (index < 1 || index > size) {
      throw line.fault(
          "expected an index from 1 to "
              + size
              + ", but found "
              + Entries.whole(index)
              + (index == 0 ? "; Matrix Market counts from 1" : ""));
    }
    return (int) index - 1;
  }
}
