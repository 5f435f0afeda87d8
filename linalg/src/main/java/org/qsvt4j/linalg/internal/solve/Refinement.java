package org.qsvt4j.linalg.internal.solve;

import java.util.function.UnaryOperator;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * Iterative refinement with residuals in twice the working precision (Ogita, Rump and Oishi, 2005).
 * It converges to the last digits of x for any condition number well below 1e16, and its last
 * correction tells the error.
 */
public final class Refinement {
  public static final double ROUNDING = 0x1p-52;

  private static final int MAX_STEPS = 30;

  /** Splits a double into halves whose products are exact (Dekker, 1971). */
  private static final double SPLITTER = 0x1p27 + 1;

  private double sum;
  private double lost;

  private Refinement() {}

  /** Solves a square system, and returns the part of its solution that matters. */
  public static Approximation solve(
      SparseMatrix a,
      ComplexVector b,
      UnaryOperator<ComplexVector> inverse,
      UnaryOperator<ComplexVector> part) {
    ComplexVector x = inverse.apply(b);
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 1; ; step++) {
      ComplexVector correction = inverse.apply(residual(a, x, b));
      x = x.plus(correction);
      double size = part.apply(correction).norm();
      double error = size == 0 ? 0 : size / part.apply(x).norm();
      if (!(error > 16 * ROUNDING && size < previous / 2 && step < MAX_STEPS)) {
        return new Approximation(part.apply(x), Math.max(ROUNDING, error));
      }
      previous = size;
    }
  }

  /** Returns b − Ax, rounded only at the end. */
  public static ComplexVector residual(SparseMatrix a, ComplexVector x, ComplexVector b) {
    double[] re = new double[b.size()];
    double[] im = new double[b.size()];
    Refinement real = new Refinement();
    Refinement imaginary = new Refinement();
    for (int i = 0; i < re.length; i++) {
      real.begin(b.re(i));
      imaginary.begin(b.im(i));
      for (int k = a.rowStart(i); k < a.rowStart(i + 1); k++) {
        Complex entry = a.valueAt(k);
        int j = a.columnAt(k);
        real.add(-entry.re(), x.re(j));
        real.add(entry.im(), x.im(j));
        imaginary.add(-entry.re(), x.im(j));
        imaginary.add(-entry.im(), x.re(j));
      }
      re[i] = real.sum + real.lost;
      im[i] = imaginary.sum + imaginary.lost;
    }
    return ComplexVector.of(re, im);
  }

  private void begin(double value) {
    sum = value;
    lost = 0;
  }

  private void add(double a, double b) {
    if (a == 0 || b == 0) {
      return;
    }
    double product = a * b;
    double aHigh = SPLITTER * a - (SPLITTER * a - a);
    double bHigh = SPLITTER * b - (SPLITTER * b - b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    double next = sum + product;
    double taken = next - sum;
    lost += (sum - (next - taken)) + (product - taken);
    lost += ((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
    sum = next;
  }
}
