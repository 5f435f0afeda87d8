package org.qsvt4j.cli.internal.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;

/** What one plot shows. {@link ChartPainter} draws it. */
final class Chart {
  private final Axis horizontal;
  private final Axis vertical;
  private final List<Series> series = new ArrayList<>();
  private final List<Band> bands = new ArrayList<>();

  /** A shaded range of the horizontal axis, or a dashed line if it has no width. */
  record Band(double from, double to, Color color) {}

  Chart(Axis horizontal, Axis vertical) {
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  Chart add(String name, Color color, Series.Style style, double[] x, double[] y) {
    return add(new Series(name, color, style, x, y));
  }

  /** Adds a curve, without the points that the axes cannot show. */
  Chart add(Series curve) {
    Series shown = curve.where(i -> horizontal.shows(curve.x()[i]) && vertical.shows(curve.y()[i]));
    if (shown.x().length > 0) {
      series.add(shown.thinned());
    }
    return this;
  }

  Chart band(double from, double to, Color color) {
    bands.add(new Band(from, to, color));
    return this;
  }

  Axis horizontal() {
    return horizontal;
  }

  Axis vertical() {
    return vertical;
  }

  List<Series> series() {
    return series;
  }

  List<Band> bands() {
    return bands;
  }
}
