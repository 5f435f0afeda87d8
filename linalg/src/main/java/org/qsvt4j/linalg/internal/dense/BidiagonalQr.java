package org.qsvt4j.linalg.internal.dense;

import java.util.List;

/**
 * Diagonalises a real upper bidiagonal matrix by implicit QR sweeps, and records the rotations. It
 * follows Demmel and Kahan (1990), so small singular values keep their relative accuracy: a sweep
 * runs from the large end to the small one, and has no shift where a shift would swamp them.
 */
final class BidiagonalQr {
  private static final double TOLERANCE = 2e-15;

  /** An entry below this counts as zero, in a matrix with entries of order one. */
  private static final double NEGLIGIBLE = 1e-60;

  /** Two or three sweeps for each singular value are usual. */
  private static final int MAX_SWEEPS_PER_VALUE = 1000;

  private final double[] diagonal;
  private final double[] above;

  /** The block in hand has count + 1 diagonal entries, from first on, in the direction step. */
  private int first;

  private int step;
  private int count;
  private double cosine;
  private double sine;

  private BidiagonalQr(double[] diagonal, double[] above) {
    this.diagonal = diagonal;
    this.above = above;
  }

  /** Leaves the singular values, with either sign and in no order, in {@code diagonal}. */
  static void run(
      double[] diagonal, double[] above, List<RotationChain> left, List<RotationChain> right) {
    new BidiagonalQr(diagonal, above).run(left, right);
  }

  private void run(List<RotationChain> left, List<RotationChain> right) {
    int previousLow = diagonal.length;
    int high = diagonal.length - 1;
    while (high > 0) {
      int low = high;
      while (low > 0 && Math.abs(above[low - 1]) > NEGLIGIBLE) {
        low--;
      }
      if (low == high) {
        high--;
        continue;
      }
      if (high < previousLow) {
        step = Math.abs(diagonal[low]) >= Math.abs(diagonal[high]) ? 1 : -1;
      }
      previousLow = low;
      first = step > 0 ? low : high;
      count = high - low;
      double inverseCondition = splitOrEstimate();
      if (inverseCondition >= 0) {
        RotationChain columns = new RotationChain(first, step, count);
        RotationChain rows = new RotationChain(first, step, count);
        if (inverseCondition * count < 0.01) {
          sweepWithoutShift(columns, rows);
        } else {
          sweep(shift(), columns, rows);
        }
        // Read backwards, the block is its own transpose, so the sides change places.
        right.add(step > 0 ? columns : rows);
        left.add(step > 0 ? rows : columns);
        if (left.size() > (long) MAX_SWEEPS_PER_VALUE * diagonal.length) {
          throw new IllegalStateException("the singular value decomposition did not converge");
        }
      }
    }
  }

  private int at(int k) {
    return first + k * step;
  }

  /** The place of the entry between the block's diagonal entries k and k + 1. */
  private int after(int k) {
    return step > 0 ? first + k : first - k - 1;
  }

  /** Clears a negligible entry and returns −1, or else estimates the block's σ_min / σ_max. */
  private double splitOrEstimate() {
    if (Math.abs(above[after(count - 1)]) <= TOLERANCE * Math.abs(diagonal[at(count)])) {
      above[after(count - 1)] = 0;
      return -1;
    }
    double bound = Math.abs(diagonal[first]);
    double smallest = bound;
    double largest = bound;
    for (int k = 0; k < count; k++) {
      double beside = Math.abs(above[after(k)]);
      if (beside <= TOLERANCE * bound) {
        above[after(k)] = 0;
        return -1;
      }
      double next = Math.abs(diagonal[at(k + 1)]);
      bound = next * (bound / (bound + beside));
      smallest = Math.min(smallest, bound);
      largest = Math.max(largest, Math.max(next, beside));
    }
    return smallest / largest;
  }

  /** The smaller singular value of the block's last two rows and columns. */
  private double shift() {
    double a = Math.abs(diagonal[at(count - 1)]);
    double b = above[after(count - 1)];
    double c = Math.abs(diagonal[at(count)]);
    return 2 * a * c / (Math.hypot(a + c, b) + Math.hypot(a - c, b));
  }

  private void sweep(double shift, RotationChain columns, RotationChain rows) {
    double head = diagonal[first];
    double f = (Math.abs(head) - shift) * (Math.copySign(1, head) + shift / head);
    double bulge = above[after(0)];
    for (int k = 0; k < count; k++) {
      double length = rotation(f, bulge);
      columns.set(k, cosine, sine);
      if (k > 0) {
        above[after(k - 1)] = length;
      }
      double here = diagonal[at(k)];
      double next = diagonal[at(k + 1)];
      double beside = cosine * above[after(k)] - sine * here;
      f = cosine * here + sine * above[after(k)];
      bulge = sine * next;
      next *= cosine;
      diagonal[at(k)] = rotation(f, bulge);
      rows.set(k, cosine, sine);
      f = cosine * beside + sine * next;
      diagonal[at(k + 1)] = cosine * next - sine * beside;
      if (k + 1 < count) {
        bulge = sine * above[after(k + 1)];
        above[after(k + 1)] *= cosine;
      }
    }
    above[after(count - 1)] = f;
  }

  /** The same sweep for a shift of zero, in a form without subtractions. */
  private void sweepWithoutShift(RotationChain columns, RotationChain rows) {
    double columnCosine = 1;
    double rowCosine = 1;
    double rowSine = 0;
    for (int k = 0; k < count; k++) {
      double length = rotation(diagonal[at(k)] * columnCosine, above[after(k)]);
      columns.set(k, cosine, sine);
      columnCosine = cosine;
      if (k > 0) {
        above[after(k - 1)] = rowSine * length;
      }
      diagonal[at(k)] = rotation(rowCosine * length, diagonal[at(k + 1)] * sine);
      rows.set(k, cosine, sine);
      rowCosine = cosine;
      rowSine = sine;
    }
    double last = diagonal[at(count)] * columnCosine;
    diagonal[at(count)] = last * rowCosine;
    above[after(count - 1)] = last * rowSine;
  }

  /** Sets the rotation that takes (f, g) to (r, 0), and returns r. */
  private double rotation(double f, double g) {
    double square = f * f + g * g;
    double length = Math.copySign(square > 1e-280 ? Math.sqrt(square) : Math.hypot(f, g), f);
    boolean none = Math.abs(length) < Double.MIN_NORMAL;
    cosine = none ? 1 : f / length;
    sine = none ? 0 : g / length;
    return length;
  }
}
