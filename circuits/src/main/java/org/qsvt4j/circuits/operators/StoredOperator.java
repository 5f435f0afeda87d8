package org.qsvt4j.circuits.operators;

import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/** The operator whose rule is a list of its entries. */
final class StoredOperator implements Operator {
  private final SparseMatrix matrix;

  /** A matrix is stored by rows, so its columns are read from this, once one is asked for. */
  private SparseMatrix adjoint;

  StoredOperator(SparseMatrix matrix) {
    this.matrix = Objects.requireNonNull(matrix);
  }

  @Override
  public String kind() {
    return "matrix";
  }

  @Override
  public long rows() {
    return matrix.rows();
  }

  @Override
  public long columns() {
    return matrix.columns();
  }

  @Override
  public synchronized SortedMap<Long, Complex> column(long column) {
    int j = (int) Objects.checkIndex(column, columns());
    if (adjoint == null) {
      adjoint = matrix.adjoint();
    }
    SortedMap<Long, Complex> entries = new TreeMap<>();
    for (int k = adjoint.rowStart(j); k < adjoint.rowStart(j + 1); k++) {
      entries.put((long) adjoint.columnAt(k), adjoint.valueAt(k).conjugate());
    }
    return entries;
  }

  @Override
  public double estimatedNonZeros() {
    return matrix.nonZeros();
  }

  @Override
  public BlockEncoding blockEncoding() {
    return Encoding.AUTO.encode(matrix);
  }

  @Override
  public boolean isStored() {
    return true;
  }

  @Override
  public boolean isStorable() {
    return true;
  }

  @Override
  public SparseMatrix matrix() {
    return matrix;
  }

  @Override
  public ComplexVector times(ComplexVector x) {
    return matrix.times(x);
  }
}
