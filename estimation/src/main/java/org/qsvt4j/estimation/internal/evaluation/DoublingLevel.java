package org.qsvt4j.estimation.internal.evaluation;

/**
 * The interpolation that one step of {@link Doubling} needs. A product of L out of n groups can
 * start anywhere in [−1/2, n − L + 1/2], and is held at the Chebyshev nodes of that interval.
 */
final class DoublingLevel {
  /** The weights that give the product that starts at each node of the next level. */
  final double[][] toFirst;

  /** The weights of the product that follows that one, less those of {@link #toFirst}. */
  final double[][] toChange;

  /** One row, for the product that starts where those of the lower bits of n end. */
  final double[][] toPiece;

  DoublingLevel(long groups, long length, double[][] toSeries) {
    int nodes = toSeries.length;
    double width = (double) (groups - length + 1);
    boolean last = 2 * length > groups;
    double[][] first = new double[last ? 0 : nodes][];
    double[][] change = new double[first.length][];
    for (int i = 0; i < first.length; i++) {
      double t = (node(i, nodes) * (double) (groups - 2 * length + 1) - (double) length) / width;
      first[i] = polynomials(t, nodes);
      change[i] = differences(first[i], t, 2.0 * length / width);
    }
    toFirst = times(first, toSeries);
    toChange = times(change, toSeries);
    double start = (double) (2 * (groups % length) - (groups - length)) / width;
    toPiece = times(new double[][] {polynomials(start, nodes)}, toSeries);
  }

  static double node(int index, int nodes) {
    return Math.cos(Math.PI * (index + 0.5) / nodes);
  }

  /** Returns the matrix that turns values at the nodes into Chebyshev coefficients. */
  static double[][] toSeries(int nodes) {
    double[][] matrix = new double[nodes][nodes];
    for (int k = 0; k < nodes; k++) {
      for (int i = 0; i < nodes; i++) {
        int quarters = k * (2 * i + 1) % (4 * nodes);
        matrix[k][i] = (k == 0 ? 1.0 : 2.0) / nodes * Math.cos(Math.PI * quarters / (2 * nodes));
      }
    }
    return matrix;
  }

  private static double[] polynomials(double t, int count) {
    double[] values = new double[count];
    values[0] = 1;
    values[1] = t;
    for (int k = 2; k < count; k++) {
      values[k] = 2 * t * values[k - 1] - values[k - 2];
    }
    return values;
  }

  /** Returns Tₖ(t + h) − Tₖ(t), by a recurrence that keeps its digits however small h is. */
  private static double[] differences(double[] polynomials, double t, double h) {
    double[] values = new double[polynomials.length];
    values[1] = h;
    for (int k = 2; k < values.length; k++) {
      values[k] = 2 * (t + h) * values[k - 1] + 2 * h * polynomials[k - 1] - values[k - 2];
    }
    return values;
  }

  /** Multiplies two matrices, whose inner size is a multiple of 4. */
  static double[][] times(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right[0].length];
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < right.length; j += 4) {
        addFourRows(product[i], left[i], right, j);
      }
    }
    return product;
  }

  // This loop is kept plain, so that the JIT compiler vectorizes it.
  private static void addFourRows(double[] sum, double[] weights, double[][] rows, int first) {
    double w0 = weights[first];
    double w1 = weights[first + 1];
    double w2 = weights[first + 2];
    double w3 = weights[first + 3];
    double[] x0 = rows[first];
    double[] x1 = rows[first + 1];
    double[] x2 = rows[first + 2];
    double[] x3 = rows[first + 3];
    for (int p = 0; p < sum.length; p++) {
      sum[p] += w0 * x0[p] + w1 * x1[p] + (w2 * x2[p] + w3 * x3[p]);
    }
  }
}
