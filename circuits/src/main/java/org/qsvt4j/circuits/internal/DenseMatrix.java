package org.qsvt4j.circuits.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/** A small, square, mutable complex matrix, stored by columns. Real entries stay exactly real. */
public final class DenseMatrix {
  private static final int MAX_SWEEPS = 60;

  /** Inner products below this share of the longer column are rounding. */
  private static final double ORTHOGONAL = 1e-15;

  private final ComplexVector[] columns;

  private DenseMatrix(ComplexVector[] columns) {
    this.columns = columns;
  }

  public static DenseMatrix of(int size, BiFunction<Integer, Integer, Complex> entry) {
    return new DenseMatrix(
        IntStream.range(0, size)
            .mapToObj(j -> ComplexVector.generate(size, i -> entry.apply(i, j)))
            .toArray(ComplexVector[]::new));
  }

  static DenseMatrix identity(int size) {
    return of(size, (i, j) -> i.equals(j) ? Complex.ONE : Complex.ZERO);
  }

  public int size() {
    return columns.length;
  }

  public ComplexVector column(int j) {
    return columns[j];
  }

  public ComplexVector times(ComplexVector x) {
    ComplexVector sum = columns[0].times(x.get(0));
    for (int j = 1; j < size(); j++) {
      sum = sum.plus(columns[j].times(x.get(j)));
    }
    return sum;
  }

  public DenseMatrix adjoint() {
    return of(size(), (i, j) -> columns[i].get(j).conjugate());
  }

  DenseMatrix quarter(int down, int across) {
    int half = size() / 2;
    return of(half, (i, j) -> columns[across * half + j].get(down * half + i));
  }

  /**
   * Multiplies each matrix by one unitary V that makes its columns orthogonal, and returns V
   * (one-sided Jacobi; Hestenes, 1958). Two matrices must stack to orthonormal columns; each
   * rotation is then taken from the one in which the pair is shorter, where rounding would show
   * first. Entries must be at most of order one.
   */
  public static DenseMatrix orthogonalize(DenseMatrix... parts) {
    DenseMatrix v = identity(parts[0].size());
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < v.size(); p++) {
        for (int q = p + 1; q < v.size(); q++) {
          rotated |= rotatePair(parts, v, p, q);
        }
      }
    }
    return v;
  }

  private static boolean rotatePair(DenseMatrix[] parts, DenseMatrix v, int p, int q) {
    DenseMatrix guide = parts[0];
    if (parts.length > 1 && guide.weight(p) + guide.weight(q) > 1) {
      guide = parts[1];
    }
    double first = guide.weight(p);
    double second = guide.weight(q);
    Complex overlap = guide.columns[p].dot(guide.columns[q]);
    if (overlap.abs() <= ORTHOGONAL * Math.sqrt(Math.max(first, second))) {
      return false;
    }
    double angle = Math.atan(2 * overlap.abs() / (second - first)) / 2;
    Complex sine = overlap.times(Math.sin(angle) / overlap.abs());
    for (DenseMatrix part : parts) {
      part.rotate(p, q, Math.cos(angle), sine);
    }
    v.rotate(p, q, Math.cos(angle), sine);
    return true;
  }

  private double weight(int j) {
    return columns[j].dot(columns[j]).re();
  }

  private void rotate(int p, int q, double cosine, Complex sine) {
    ComplexVector first = columns[p];
    columns[p] = first.times(cosine).minus(columns[q].times(sine.conjugate()));
    columns[q] = columns[q].times(cosine).plus(first.times(sine));
  }

  /**
   * Returns the unitary whose columns point along these, which must be orthogonal up to rounding.
   * The longest are trusted first, and one that is only rounding is replaced.
   */
  public DenseMatrix directions() {
    ComplexVector[] unit = new ComplexVector[size()];
    DenseMatrix axes = identity(size());
    List<ComplexVector> done = new ArrayList<>();
    Comparator<Integer> longestFirst = Comparator.comparingDouble(j -> -weight(j));
    for (int j : IntStream.range(0, size()).boxed().sorted(longestFirst).toList()) {
      ComplexVector rest = without(columns[j], done);
      boolean noise = rest.norm() < ORTHOGONAL;
      // Some axis keeps at least 1/√size of its length.
      for (int axis = j; noise; axis = (axis + 1) % size()) {
        rest = without(axes.columns[axis], done);
        noise = rest.norm() < 0.5 / Math.sqrt(size());
      }
      unit[j] = rest.times(1 / rest.norm());
      done.add(unit[j]);
    }
    return new DenseMatrix(unit);
  }

  /** Gram–Schmidt, twice over so that the result is orthogonal to rounding. */
  private static ComplexVector without(ComplexVector vector, List<ComplexVector> units) {
    ComplexVector rest = vector;
    for (int pass = 0; pass < 2; pass++) {
      for (ComplexVector unit : units) {
        rest = rest.minus(unit.times(unit.dot(rest)));
      }
    }
    return rest;
  }
}
