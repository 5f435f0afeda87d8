package org.qsvt4j.estimation.internal.curves;

import java.util.Arrays;

/**
 * A least-squares Chebyshev series for n samples at t = (2j + 1)/n − 1, with as many terms as they
 * need. Projecting on the grid's own orthogonal (Gram) polynomials costs O(n) a term.
 *
 * @param series the coefficients
 * @param residual the largest misfit, as a share of the largest sample
 */
@SuppressWarnings("ArrayRecordComponent") // A result that is handed on once, and never compared.
record MidpointFit(double[] series, double residual) {
  private static final int QUIET_TERMS = 4;
  private static final int MAX_TERMS = 400;

  /** Stops when the terms are below the noise, which is a share of the largest sample. */
  static MidpointFit of(double[] samples, double noise) {
    int n = samples.length;
    // Beyond this many terms, the fit swings between the outermost samples.
    int maxTerms = Math.min(MAX_TERMS, (int) (3 * Math.sqrt(n)));
    double scale = largest(samples);
    double[] rest = samples.clone();
    double[] series = new double[maxTerms + 1];
    Gram gram = new Gram(n, maxTerms);
    int terms = 0;
    for (int quiet = 0; terms < maxTerms && quiet < QUIET_TERMS; terms++) {
      double weight = gram.removeFrom(rest);
      for (int k = 0; k <= terms; k++) {
        series[k] += weight * gram.series[k];
      }
      quiet = Math.abs(weight) <= noise * scale ? quiet + 1 : 0;
      gram.advance(terms + 1);
    }
    return new MidpointFit(Arrays.copyOf(series, terms), largest(rest) / scale);
  }

  private static double largest(double[] values) {
    double largest = Double.MIN_NORMAL;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** One Gram polynomial after another, of mean square 1, as samples and as a Chebyshev series. */
  private static final class Gram {
    private double[] values;
    private double[] previousValues;
    private double[] series;
    private double[] previousSeries;
    private double coupling;

    Gram(int n, int maxTerms) {
      values = new double[n];
      previousValues = new double[n];
      series = new double[maxTerms + 1];
      previousSeries = new double[maxTerms + 1];
      Arrays.fill(values, 1);
      series[0] = 1;
    }

    /** Subtracts this polynomial's part from the samples, and returns its weight. */
    double removeFrom(double[] rest) {
      double total = 0;
      // The second pass takes up the rounding of the first one's long sum.
      for (int pass = 0; pass < 2; pass++) {
        double weight = 0;
        for (int j = 0; j < rest.length; j++) {
          weight += rest[j] * values[j];
        }
        weight /= rest.length;
        for (int j = 0; j < rest.length; j++) {
          rest[j] -= weight * values[j];
        }
        total += weight;
      }
      return total;
    }

    void advance(int degree) {
      double n = values.length;
      double next = degree * Math.sqrt((1 - degree / n * degree / n) / (4.0 * degree * degree - 1));
      double[] nextValues = previousValues;
      for (int j = 0; j < values.length; j++) {
        nextValues[j] = ((2 * j + 1 - n) / n * values[j] - coupling * nextValues[j]) / next;
      }
      double[] nextSeries = previousSeries;
      for (int k = 0; k < degree; k++) {
        nextSeries[k] *= -coupling / next;
      }
      for (int k = 0; k < degree; k++) {
        nextSeries[k + 1] += series[k] / (2 * next);
        nextSeries[Math.abs(k - 1)] += series[k] / (2 * next);
      }
      previousValues = values;
      values = nextValues;
      previousSeries = series;
      series = nextSeries;
      coupling = next;
    }
  }
}
