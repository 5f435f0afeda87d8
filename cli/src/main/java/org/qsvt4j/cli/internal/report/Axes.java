package org.qsvt4j.cli.internal.report;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.LogTick;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.Tick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** Axes whose ticks read as a journal prints them, under any locale and at any magnitude. */
final class Axes {
  private static final int MOST_TICKS = 8;

  private Axes() {}

  /** Returns the power of ten that a linear axis takes out of its ticks and into its label. */
  static int exponent(Axis axis, DoubleSummaryStatistics data) {
    double largest = Math.max(Math.abs(data.getMin()), Math.abs(data.getMax()));
    if (axis.scale() != Axis.Scale.LINEAR || data.getCount() == 0 || largest == 0) {
      return 0;
    }
    int exponent = (int) Math.max(-307, Math.floor(Math.log10(largest)));
    return exponent < -2 || exponent > 3 ? exponent : 0;
  }

  /** Returns an axis that covers the data, with a margin that is a share of its length. */
  static ValueAxis of(Axis axis, DoubleSummaryStatistics data, double margin, Font font) {
    int exponent = exponent(axis, data);
    double low = data.getCount() == 0 ? 1 : data.getMin() / Math.pow(10, exponent);
    double high = data.getCount() == 0 ? 1 : data.getMax() / Math.pow(10, exponent);
    ValueAxis drawn;
    if (axis.scale() == Axis.Scale.LOG) {
      double decades = Math.log10(high) - Math.log10(low);
      double widen = Math.pow(10, Math.max(margin * decades, (0.8 - decades) / 2));
      drawn = new Decades();
      drawn.setRange(low / widen, high * widen);
    } else {
      double size = Math.max(Math.abs(low), Math.abs(high));
      double widen = high - low > 1e-9 * size ? margin * (high - low) : size == 0 ? 1 : size / 2;
      drawn = new Evenly(axis.scale() == Axis.Scale.WHOLE);
      drawn.setRange(low - widen, high + widen);
    }
    String label = axis.label() + (exponent == 0 ? "" : "  (× " + power(exponent) + ")");
    drawn.setAttributedLabel(Markup.label(label, font));
    drawn.setLabelPaint(Series.INK);
    drawn.setLabelInsets(new RectangleInsets(7, 3, 3, 3));
    drawn.setTickLabelInsets(new RectangleInsets(5, 4, 3, 7));
    drawn.setTickLabelFont(font.deriveFont(font.getSize2D() - 1));
    drawn.setTickLabelPaint(Series.INK);
    drawn.setAxisLineVisible(false);
    drawn.setTickMarkPaint(Series.INK);
    drawn.setTickMarkOutsideLength(4);
    return drawn;
  }

  private static String power(int exponent) {
    return "10^{" + Integer.toString(exponent).replace('-', '−') + "}";
  }

  private static TextAnchor anchor(RectangleEdge edge) {
    return RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
  }

  /** Ticks at multiples of 1, 2 or 5 times a power of ten. */
  private static final class Evenly extends NumberAxis {
    private static final long serialVersionUID = 1;
    private final boolean whole;

    Evenly(boolean whole) {
      this.whole = whole;
    }

    @Override
    public List<Tick> refreshTicks(
        Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
      int most = getUpperBound() >= 1e5 ? MOST_TICKS - 2 : MOST_TICKS;
      double least = Math.max(whole ? 1 : 0, getRange().getLength() / most);
      int exponent = (int) Math.floor(Math.log10(least));
      double leading = least / Math.pow(10, exponent);
      BigDecimal step =
          BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -exponent)
              .stripTrailingZeros();
      List<Tick> ticks = new ArrayList<>();
      long first = (long) Math.ceil(getLowerBound() / step.doubleValue());
      for (long k = first; k * step.doubleValue() <= getUpperBound(); k++) {
        BigDecimal value = step.multiply(BigDecimal.valueOf(k));
        String text = k == 0 ? "0" : value.toPlainString().replace('-', '−');
        ticks.add(new NumberTick(value, text, anchor(edge), anchor(edge), 0));
      }
      return ticks;
    }
  }

  /** Ticks at whole powers of ten, and also at 2 and 5 times them on a short axis. */
  private static final class Decades extends LogAxis {
    private static final long serialVersionUID = 1;

    Decades() {
      setSmallestValue(Double.MIN_VALUE);
      setMinorTickMarksVisible(true);
    }

    @Override
    public List<Tick> refreshTicks(
        Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
      double from = Math.log10(getLowerBound());
      double to = Math.log10(getUpperBound());
      int stride = (int) Math.ceil((to - from) / MOST_TICKS);
      List<Tick> ticks = new ArrayList<>();
      for (int exponent = (int) Math.floor(from); exponent <= to; exponent++) {
        for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
          double value = digit * Math.pow(10, exponent);
          boolean named =
              digit == 1 ? exponent % stride == 0 : to - from < 1.7 && (digit == 2 || digit == 5);
          if (getRange().contains(value)) {
            String text = (digit == 1 ? "" : digit + "×") + power(exponent);
            ticks.add(
                new LogTick(
                    named ? TickType.MAJOR : TickType.MINOR,
                    value,
                    named ? Markup.label(text, getTickLabelFont()) : null,
                    anchor(edge)));
          }
        }
      }
      return ticks;
    }
  }
}
