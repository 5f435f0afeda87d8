package org.qsvt4j.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/** Seeded test matrices of many shapes and structures. */
public final class Matrices {
  private Matrices() {}

  public static SparseMatrix of(
      int rows, int columns, BiFunction<Integer, Integer, Complex> entry) {
    SparseMatrix.Builder a = SparseMatrix.builder(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        a.add(i, j, entry.apply(i, j));
      }
    }
    return a.build();
  }

  static Complex number(Random random, boolean complex) {
    return new Complex(random.nextGaussian(), complex ? random.nextGaussian() : 0);
  }

  public static ComplexVector vector(Random random, int size) {
    return ComplexVector.generate(size, i -> number(random, true));
  }

  public static SparseMatrix tridiagonal(int size, double beside, double middle, boolean periodic) {
    SparseMatrix.Builder a = SparseMatrix.builder(size, size);
    for (int i = 0; i < size; i++) {
      a.add(i, i, middle, 0);
      if (periodic || i + 1 < size) {
        a.add(i, (i + 1) % size, beside, 0).add((i + 1) % size, i, beside, 0);
      }
    }
    return a.build();
  }

  /** Returns a matrix that is not all zeros, but may be singular or rectangular. */
  static SparseMatrix any(Random random, int maxSize) {
    int rows =
        random.nextBoolean()
            ? 1 + random.nextInt(maxSize)
            : Integer.highestOneBit(1 + random.nextInt(maxSize));
    int columns = random.nextInt(4) == 0 ? 1 + random.nextInt(maxSize) : rows;
    boolean complex = random.nextBoolean();
    Complex[] few = Stream.generate(() -> number(random, complex)).limit(8).toArray(Complex[]::new);
    int step = random.nextInt(rows);
    int far = 1 + random.nextInt(rows);
    double density = random.nextDouble();
    List<BiFunction<Integer, Integer, Complex>> kinds =
        List.of(
            (i, j) -> random.nextDouble() < density ? number(random, complex) : Complex.ZERO,
            (i, j) -> new Complex(random.nextInt(3) - 1, complex ? random.nextInt(3) - 1 : 0),
            (i, j) -> i.equals(j) ? number(random, complex) : Complex.ZERO,
            (i, j) -> Math.abs(i - j) <= 2 ? few[i - j + 2] : Complex.ZERO,
            (i, j) -> Math.abs(i - j) <= 1 ? few[i - j + (i < step ? 1 : 4)] : Complex.ZERO,
            (i, j) ->
                i.equals(j)
                    ? number(random, complex)
                    : Math.abs(i - j) == 1 ? few[0] : Complex.ZERO,
            (i, j) -> i.equals(j) ? few[0] : (j + far) % rows == i ? few[1] : Complex.ZERO,
            (i, j) -> (j + far) % rows == i ? few[0] : Complex.ZERO,
            (i, j) ->
                Math.abs(i % 4 - j % 4) + Math.abs(i / 4 - j / 4) <= 1
                    ? few[Math.floorMod(i - j, 7)]
                    : Complex.ZERO,
            (i, j) ->
                Math.abs(i % 4 - j % 4) <= 1 && Math.abs(i / 4 - j / 4) <= 1
                    ? few[0]
                    : Complex.ZERO,
            (i, j) -> i == 0 || j == 0 || i.equals(j) ? few[(i + j) % 8] : Complex.ZERO,
            (i, j) ->
                few[i % 8]
                    .times(few[j % 8])
                    .plus(i.equals(j) ? new Complex(1e-9, 0) : Complex.ZERO));
    SparseMatrix a = of(rows, columns, kinds.get(random.nextInt(kinds.size())));
    return a.nonZeros() > 0 ? a : any(random, maxSize);
  }

  /** Returns the largest magnitude in a − b, with the smaller one padded. */
  static double distance(SparseMatrix a, SparseMatrix b) {
    SparseMatrix.Builder builder =
        SparseMatrix.builder(Math.max(a.rows(), b.rows()), Math.max(a.columns(), b.columns()));
    a.forEach(builder::add);
    b.times(-1).forEach(builder::add);
    SparseMatrix difference = builder.build();
    return IntStream.range(0, difference.nonZeros())
        .mapToDouble(k -> difference.valueAt(k).abs())
        .reduce(0, Math::max);
  }

  /** Returns the real matrix [[Re, −Im], [Im, Re]], which has A's singular values, each twice. */
  static RealMatrix realForm(SparseMatrix a) {
    RealMatrix real = new Array2DRowRealMatrix(2 * a.rows(), 2 * a.columns());
    a.forEach(
        (i, j, re, im) -> real.setSubMatrix(new double[][] {{re, -im}, {im, re}}, 2 * i, 2 * j));
    return real;
  }

  /** Returns A⁺b by a dense SVD. */
  static ComplexVector pseudoInverse(SparseMatrix a, ComplexVector b) {
    double[] flat = new double[2 * b.size()];
    Arrays.setAll(flat, k -> k % 2 == 0 ? b.re(k / 2) : b.im(k / 2));
    RealVector x =
        new SingularValueDecomposition(realForm(a)).getSolver().solve(new ArrayRealVector(flat));
    return ComplexVector.generate(
        a.columns(), j -> new Complex(x.getEntry(2 * j), x.getEntry(2 * j + 1)));
  }
}
