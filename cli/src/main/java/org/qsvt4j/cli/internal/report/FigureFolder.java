package org.qsvt4j.cli.internal.report;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.qsvt4j.examples.internal.paper.Table;
import org.qsvt4j.linalg.internal.AtomicFile;

/** A page of figures, with each one's image and data saved beside it as soon as it is drawn. */
final class FigureFolder {
  private final Page page;
  private final Path index;
  private final Consumer<String> progress;
  private final List<String> files = new ArrayList<>();

  FigureFolder(Page page, Path index, Consumer<String> progress) {
    this.page = page;
    this.index = index;
    this.progress = progress;
  }

  void section(String heading) {
    page.heading(heading);
  }

  /** Announces a computation that may take a while. */
  void step(String what) {
    progress.accept(what);
  }

  /** Adds a figure, whose image is {@code stem}.png. Several figures may share a table. */
  void add(String stem, Chart chart, String name, String caption, Table... tables)
      throws IOException {
    List<String> links = new ArrayList<>();
    for (Table table : tables) {
      String csv = table.name() + ".csv";
      links.add(csv);
      if (!files.contains(csv)) {
        table.writeCsv(index.resolveSibling(csv));
        files.add(csv);
      }
    }
    Optional<byte[]> png = page.figure(chart, name, caption, links.toArray(String[]::new));
    if (png.isPresent()) {
      AtomicFile.write(index.resolveSibling(stem + ".png"), out -> out.write(png.get()));
      files.add(stem + ".png");
    }
  }

  /** Writes the page, and returns the names of the files beside it. */
  List<String> finish() throws IOException {
    page.write(index);
    return files;
  }

  /** Returns one column of a table against another. */
  static Series curve(
      String name, Color color, Series.Style style, Table table, String x, String y) {
    return new Series(name, color, style, table.column(x), table.column(y));
  }
}
