package org.qsvt4j.examples.internal.paper;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.qsvt4j.linalg.internal.AtomicFile;

/**
 * Named columns of numbers, which one experiment fills and one CSV file holds.
 *
 * <p>A cell that does not apply is NaN.
 */
public final class Table {
  private final String name;
  private final List<String> columns;
  private final List<double[]> rows = new ArrayList<>();

  Table(String name, String... columns) {
    this.name = name;
    this.columns = List.of(columns);
  }

  void add(double... row) {
    if (row.length != columns.size()) {
      throw new IllegalStateException(name + " has the columns " + columns);
    }
    rows.add(row);
  }

  public String name() {
    return name;
  }

  public double[] column(String column) {
    int index = indexOf(column);
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  /** Returns the rows in which a column has a value. */
  public Table where(String column, double value) {
    int index = indexOf(column);
    Table part = new Table(name, columns.toArray(String[]::new));
    rows.stream().filter(row -> row[index] == value).forEach(part::add);
    return part;
  }

  private int indexOf(String column) {
    return Objects.checkIndex(columns.indexOf(column), columns.size());
  }

  public void writeCsv(Path file) throws IOException {
    AtomicFile.writeText(
        file,
        out -> {
          out.write(String.join(",", columns) + "\n");
          for (double[] row : rows) {
            out.write(
                Arrays.stream(row)
                    .mapToObj(Table::cell)
                    .collect(Collectors.joining(",", "", "\n")));
          }
        });
  }

  private static String cell(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }
}
