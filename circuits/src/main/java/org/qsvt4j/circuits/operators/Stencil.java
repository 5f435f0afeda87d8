package org.qsvt4j.circuits.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.encoding.BlockEncodings;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.SparseMatrix;

/**
 * A finite-difference operator on a grid, with coefficients that are constant on boxes. For each
 * term, the row of a point p in its box has its value in the column of p + offset. Terms add. The
 * first axis varies fastest in the index, and an entry that leaves the grid is dropped unless that
 * axis is periodic.
 *
 * <pre>{@code
 * Stencil line = Stencil.builder(40).add(2, 0).add(-1, 1).add(-1, -1).build();
 * }</pre>
 */
public final class Stencil implements Operator {
  /** Leaves one qubit for an ancilla and one for the signal. */
  private static final int MAX_QUBITS = Circuit.MAX_QUBITS - 2;

  /** The encoder adds offsets in double precision. */
  private static final long MAX_OFFSET = 1L << 48;

  /**
   * One coefficient.
   *
   * @param value the entry
   * @param box the points whose rows have it
   * @param offset the column's point minus the row's
   */
  public record Term(Complex value, Box box, List<Long> offset) {
    public Term {
      offset = List.copyOf(offset);
    }
  }

  private final List<Register> axes;
  private final BitSet periodic;
  private final List<Term> terms;
  private final List<BoxSource.Patch> source;

  private Stencil(Builder builder) {
    axes = List.copyOf(builder.axes);
    periodic = (BitSet) builder.periodic.clone();
    terms = List.copyOf(builder.terms);
    source = List.copyOf(builder.source);
  }

  /** Starts a stencil on a grid with 2^gridQubits[k] points along axis k. */
  public static Builder builder(int... gridQubits) {
    return new Builder(gridQubits);
  }

  /** Returns the qubits of each coordinate. */
  public List<Register> axes() {
    return axes;
  }

  public boolean isPeriodic(int axis) {
    return periodic.get(Objects.checkIndex(axis, axes.size()));
  }

  public List<Term> terms() {
    return terms;
  }

  /** Returns the right-hand side that came with the stencil, if one did. */
  public Optional<RightHandSide> source() {
    return source.isEmpty() ? Optional.empty() : Optional.of(new BoxSource(axes, source));
  }

  @Override
  public String kind() {
    return "stencil";
  }

  @Override
  public long rows() {
    return 1L << axes.stream().mapToInt(Register::size).sum();
  }

  @Override
  public long columns() {
    return rows();
  }

  @Override
  public List<Long> shape() {
    return Box.whole(axes).to();
  }

  @Override
  public SortedMap<Long, Complex> column(long column) {
    Objects.checkIndex(column, columns());
    SortedMap<Long, Complex> entries = new TreeMap<>();
    for (Term term : terms) {
      long row = moved(column, term, -1);
      if (row >= 0 && term.box().contains(axes, row)) {
        entries.merge(row, term.value(), Complex::plus);
      }
    }
    entries.values().removeIf(value -> value.abs() == 0);
    return entries;
  }

  @Override
  public SparseMatrix matrix() {
    SparseMatrix.Builder entries = StorageLimit.builderFor(this);
    for (Term term : terms) {
      term.box()
          .forEachPoint(
              axes,
              row -> {
                long column = moved(row, term, 1);
                if (column >= 0) {
                  entries.add((int) row, (int) column, term.value());
                }
              });
    }
    return entries.build();
  }

  /** Returns the index of a point plus or minus a term's offset, or −1 if that leaves the grid. */
  private long moved(long index, Term term, int direction) {
    long result = 0;
    for (int axis = 0; axis < axes.size(); axis++) {
      Register qubits = axes.get(axis);
      long coordinate = qubits.extract(index) + direction * term.offset().get(axis);
      if (coordinate >>> qubits.size() != 0 && !periodic.get(axis)) {
        return -1;
      }
      result |= qubits.deposit(coordinate);
    }
    return result;
  }

  @Override
  public double estimatedNonZeros() {
    return terms.stream().mapToDouble(term -> term.box().volume()).sum();
  }

  @Override
  public BlockEncoding blockEncoding() {
    return BlockEncodings.stencil(this);
  }

  @Override
  public OptionalDouble smallestSingularValue() {
    return StencilSpectrum.smallestSingularValue(this);
  }

  @Override
  public long[] edgeColumns() {
    return EdgeColumns.of(this);
  }

  /** Collects the terms. Each is checked against the grid as it is added. */
  public static final class Builder {
    private final List<Register> axes = new ArrayList<>();
    private final BitSet periodic = new BitSet();
    private final List<Term> terms = new ArrayList<>();
    private final List<BoxSource.Patch> source = new ArrayList<>();

    private Builder(int[] gridQubits) {
      if (Arrays.stream(gridQubits).min().orElse(0) < 1) {
        throw new IllegalArgumentException(
            "a grid needs one or more axes of at least 1 qubit, not "
                + Arrays.toString(gridQubits));
      }
      long total = Arrays.stream(gridQubits).asLongStream().sum();
      if (total > MAX_QUBITS) {
        throw new IllegalArgumentException(
            "the grid takes "
                + total
                + " qubits, which leaves no room for ancillas within the limit of "
                + Circuit.MAX_QUBITS);
      }
      int first = 0;
      for (int qubits : gridQubits) {
        axes.add(Register.range(first, first + qubits));
        first += qubits;
      }
    }

    /** Makes an axis wrap around. */
    public Builder periodic(int axis) {
      if (axis < 0 || axis >= axes.size()) {
        throw new IllegalArgumentException(
            "a grid of " + axes.size() + " axes has no axis " + axis);
      }
      periodic.set(axis);
      return this;
    }

    /** Adds a real term on the whole grid. */
    public Builder add(double value, long... offset) {
      return add(new Complex(value, 0), offset);
    }

    /** Adds a term on the whole grid. */
    public Builder add(Complex value, long... offset) {
      return add(value, Box.whole(axes), offset);
    }

    /** Adds a term to the rows of the points in a box. */
    public Builder add(Complex value, Box box, long... offset) {
      String named = "the offset " + Arrays.toString(offset);
      if (offset.length != axes.size()) {
        throw new IllegalArgumentException(
            named + " has " + offset.length + " axes, but the grid has " + axes.size());
      }
      if (Arrays.stream(offset).anyMatch(step -> step > MAX_OFFSET || step < -MAX_OFFSET)) {
        throw new IllegalArgumentException(named + " is beyond the limit of 2^48");
      }
      box.requireInside(axes);
      terms.add(new Term(finite(value), box, Arrays.stream(offset).boxed().toList()));
      return this;
    }

    /** Adds a value to the right-hand side, at every point of a box. */
    public Builder source(Complex value, Box box) {
      box.requireInside(axes);
      source.add(new BoxSource.Patch(finite(value), box));
      return this;
    }

    private static Complex finite(Complex value) {
      if (!Double.isFinite(value.abs())) {
        throw new IllegalArgumentException("a value must be finite, not " + value);
      }
      return value;
    }

    public Stencil build() {
      if (terms.isEmpty()) {
        throw new IllegalArgumentException("a stencil needs at least one term");
      }
      return new Stencil(this);
    }
  }
}
