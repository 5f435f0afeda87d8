package org.qsvt4j.linalg.io;

import java.io.IOException;
import java.util.List;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Quoted;
import org.qsvt4j.linalg.io.Rows.Row;

/** Reads a table of numbers, as NumPy, pandas, MATLAB, Julia, R or a spreadsheet saves it. */
final class TableReader {
  private TableReader() {}

  static SparseMatrix read(Lines lines, Wanted wanted) throws IOException {
    Rows rows = new Rows(lines, wanted.vector());
    Heading heading = Heading.of(rows);
    Numbers numbers = new Numbers(rows.separator() == Separator.SEMICOLON);
    List<Row> start = rows.sample().subList(heading.firstRow(), rows.sample().size());
    Row first = start.get(0);
    if (!wanted.vector() && first.width() == 1 && first.line().text().matches("(?s).*,.*;\\s*")) {
      throw first
          .line()
          .fault(
              "this is ambiguous: one number with a decimal comma, or a row that"
                  + " ends in a semicolon; remove the semicolons, or use decimal points");
    }
    boolean listed =
        NamedColumns.recognises(heading.names())
            && (wanted.vector() || !NamedColumns.hasFurtherData(heading.names()));
    TableBody body =
        listed ? new NamedColumns(heading.names(), numbers) : new Grid(heading, numbers, wanted);
    for (Row row : start) {
      body.add(checked(row, first, heading));
    }
    for (Row row = rows.next(); row != null; row = rows.next()) {
      body.add(checked(row, first, heading));
    }
    numbers.requireUnambiguous();
    return body.finish();
  }

  private static Row checked(Row row, Row first, Heading heading) {
    int margin = heading.margin();
    if (row.width() != first.width()) {
      String text = row.cells().stream().filter(Heading::isWord).findFirst().orElse(null);
      throw row.line()
          .fault(
              text != null && !heading.labelled()
                  ? Quoted.of(text) + " is not a number; start a line of text with #"
                  : "this row has "
                      + (row.width() - margin)
                      + " entries, but the row on line "
                      + first.line().number()
                      + " has "
                      + (first.width() - margin));
    }
    for (int k = 0; k < row.width(); k++) {
      if (row.cell(k).isEmpty() != (k < margin)) {
        throw row.line()
            .fault(
                "column "
                    + (k + 1)
                    + (k < margin
                        ? " is empty in the rows above, but not here"
                        : " is empty; write 0 for a zero"));
      }
    }
    return row.from(margin);
  }
}
