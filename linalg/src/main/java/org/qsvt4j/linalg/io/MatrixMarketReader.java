package org.qsvt4j.linalg.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;

/** Reads the Matrix Market exchange format. */
final class MatrixMarketReader {
  private final BufferedReader in;
  private int line;
  private String field;
  private String symmetry;

  MatrixMarketReader(BufferedReader in) {
    this.in = in;
  }

  SparseMatrix read() throws IOException {
    String[] banner = words(Objects.requireNonNullElse(in.readLine(), "").toLowerCase(Locale.ROOT));
    line = 1;
    if (banner.length != 5 || !banner[0].equals("%%matrixmarket")) {
      throw fault("expected '%%MatrixMarket matrix FORMAT FIELD SYMMETRY'");
    }
    boolean coordinate = oneOf(banner[2], "coordinate", "array").equals("coordinate");
    field = oneOf(banner[3], "real", "complex", "integer", "pattern");
    symmetry = oneOf(banner[4], "general", "symmetric", "skew-symmetric", "hermitian");
    String[] size = next(coordinate ? 3 : 2);
    int rows = integer(size[0], Integer.MAX_VALUE);
    int columns = integer(size[1], Integer.MAX_VALUE);
    SparseMatrix.Builder matrix = SparseMatrix.builder(rows, columns);
    int valueWords = field.equals("complex") ? 2 : field.equals("pattern") ? 0 : 1;
    if (coordinate) {
      for (long left = (long) number(size[2]); left > 0; left--) {
        String[] words = next(2 + valueWords);
        add(matrix, integer(words[0], rows) - 1, integer(words[1], columns) - 1, value(words, 2));
      }
    } else {
      for (int j = 0; j < columns; j++) {
        int first = symmetry.equals("general") ? 0 : symmetry.equals("skew-symmetric") ? j + 1 : j;
        for (int i = first; i < rows; i++) {
          add(matrix, i, j, value(next(valueWords), 0));
        }
      }
    }
    if (nextLine() != null) {
      throw fault("there are more entries than the header declares");
    }
    return matrix.build();
  }

  private void add(SparseMatrix.Builder matrix, int i, int j, Complex value) {
    matrix.add(i, j, value);
    if (i != j) {
      switch (symmetry) {
        case "symmetric" -> matrix.add(j, i, value);
        case "skew-symmetric" -> matrix.add(j, i, value.times(-1));
        case "hermitian" -> matrix.add(j, i, value.conjugate());
        default -> {}
      }
    }
  }

  private Complex value(String[] words, int from) {
    return field.equals("pattern")
        ? Complex.ONE
        : new Complex(number(words[from]), field.equals("complex") ? number(words[from + 1]) : 0);
  }

  private String nextLine() throws IOException {
    for (String text = in.readLine(); text != null; text = in.readLine()) {
      line++;
      if (!text.isBlank() && !text.strip().startsWith("%")) {
        return text;
      }
    }
    return null;
  }

  private String[] next(int count) throws IOException {
    String text = nextLine();
    if (text == null) {
      throw fault("the file ends before all the entries that its header declares");
    }
    String[] words = words(text);
    if (words.length != count) {
      throw fault("expected " + count + " numbers, but found " + words.length);
    }
    return words;
  }

  private static String[] words(String text) {
    return text.strip().split("\\s+", -1);
  }

  private String oneOf(String word, String... allowed) {
    if (!List.of(allowed).contains(word)) {
      throw fault("'" + word + "' is not one of " + String.join(", ", allowed));
    }
    return word;
  }

  private int integer(String word, int max) {
    double value = number(word);
    if (value != Math.rint(value) || value < 1 || value > max) {
      throw fault("expected a whole number from 1 to " + max + ", but found " + word);
    }
    return (int) value;
  }

  private double number(String word) {
    try {
      double value = Double.parseDouble(word);
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw fault("'" + word + "' is not a finite number");
    }
    throw fault("'" + word + "' is not a finite number");
  }

  private IllegalArgumentException fault(String cause) {
    return new IllegalArgumentException("line " + line + ": " + cause);
  }
}
