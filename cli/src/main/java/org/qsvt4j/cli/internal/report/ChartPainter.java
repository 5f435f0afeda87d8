package org.qsvt4j.cli.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;

/** Draws charts as PNG images with JFreeChart. */
final class ChartPainter {
  /** Pixels for each point, so that an image stays sharp on a slide. */
  private static final int DENSITY = 2;

  private static final int LEFT_AXIS_WIDTH = 80;
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  private static final Stroke HAIRLINE = new BasicStroke(0.8f);

  private ChartPainter() {}

  /** Returns an image of charts one above the other, each of the given size in points. */
  static byte[] png(List<Chart> charts, int width, int height) throws IOException {
    BufferedImage image =
        new BufferedImage(
            DENSITY * width, DENSITY * height * charts.size(), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(DENSITY, DENSITY);
    for (int k = 0; k < charts.size(); k++) {
      build(charts.get(k)).draw(graphics, new Rectangle2D.Double(0, k * height, width, height));
    }
    graphics.dispose();
    return PalettePng.encode(image);
  }

  private static JFreeChart build(Chart chart) {
    DoubleSummaryStatistics x =
        chart.series().stream().flatMapToDouble(s -> Arrays.stream(s.x())).summaryStatistics();
    DoubleSummaryStatistics y =
        chart.series().stream().flatMapToDouble(s -> Arrays.stream(s.y())).summaryStatistics();
    double xUnit = Math.pow(10, Axes.exponent(chart.horizontal(), x));
    double yUnit = Math.pow(10, Axes.exponent(chart.vertical(), y));
    DefaultXYDataset data = new DefaultXYDataset();
    Renderer renderer = new Renderer(chart.series());
    for (Series series : chart.series()) {
      data.addSeries(
          data.getSeriesCount(),
          new double[][] {
            Arrays.stream(series.x()).map(value -> value / xUnit).toArray(),
            Arrays.stream(series.y()).map(value -> value / yUnit).toArray()
          });
    }
    XYPlot plot =
        new XYPlot(
            data,
            Axes.of(chart.horizontal(), x, 0.025, FONT),
            Axes.of(chart.vertical(), y, 0.06, FONT),
            renderer);
    for (Chart.Band band : chart.bands()) {
      plot.addDomainMarker(
          band.from() == band.to()
              ? new ValueMarker(band.from() / xUnit, band.color(), dashed(1))
              : new IntervalMarker(
                  band.from() / xUnit,
                  band.to() / xUnit,
                  band.color(),
                  HAIRLINE,
                  null,
                  null,
                  0.13f),
          Layer.BACKGROUND);
    }
    style(plot);
    JFreeChart drawn = new JFreeChart(null, FONT, plot, true);
    drawn.setBackgroundPaint(Color.WHITE);
    drawn.setPadding(new RectangleInsets(2, 0, 0, 12));
    drawn.getLegend().setItemFont(FONT.deriveFont(13f));
    drawn.getLegend().setItemPaint(Series.INK);
    drawn.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
    drawn.getLegend().setPosition(RectangleEdge.TOP);
    drawn.getLegend().setMargin(0, LEFT_AXIS_WIDTH, 0, 0);
    drawn.setTextAntiAlias(true);
    drawn
        .getRenderingHints()
        .put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    return drawn;
  }

  private static void style(XYPlot plot) {
    Color grid = new Color(0xE4E4E4);
    AxisSpace space = new AxisSpace();
    space.setLeft(LEFT_AXIS_WIDTH);
    plot.setFixedRangeAxisSpace(space);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(Series.INK);
    plot.setOutlineStroke(HAIRLINE);
    plot.setDomainGridlinePaint(grid);
    plot.setDomainGridlineStroke(HAIRLINE);
    plot.setRangeGridlinePaint(grid);
    plot.setRangeGridlineStroke(HAIRLINE);
  }

  private static Stroke dashed(float width) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);
  }

  /** Gives each series its colour, its line and its markers. */
  private static final class Renderer extends XYLineAndShapeRenderer {
    private static final long serialVersionUID = 1;

    Renderer(List<Series> all) {
      setDrawSeriesLineAsPath(true);
      setUseOutlinePaint(true);
      setLegendLine(new Line2D.Double(-11, 0, 11, 0));
      setLegendItemLabelGenerator((data, index) -> all.get(index).name());
      for (int k = 0; k < all.size(); k++) {
        Series series = all.get(k);
        Series.Style style = series.style();
        boolean rings = style == Series.Style.RINGS || style == Series.Style.DASHED_RINGS;
        boolean dashes = style == Series.Style.DASHED || style == Series.Style.DASHED_RINGS;
        double radius = rings ? 3 : series.x().length > 40 ? 1.6 : 2.6;
        setSeriesPaint(k, series.color());
        setSeriesOutlinePaint(k, series.color());
        setSeriesOutlineStroke(k, new BasicStroke(1.1f));
        setSeriesStroke(
            k,
            dashes
                ? dashed(1.5f)
                : new BasicStroke(1.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        setSeriesLinesVisible(k, style != Series.Style.DOTS && style != Series.Style.RINGS);
        setSeriesShapesVisible(k, style != Series.Style.LINE && style != Series.Style.DASHED);
        setSeriesShape(k, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
        setSeriesShapesFilled(k, !rings);
        setSeriesVisibleInLegend(k, !series.name().isEmpty());
      }
    }
  }
}
