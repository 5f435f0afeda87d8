package org.qsvt4j.linalg.io.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.Quoted;
import org.qsvt4j.linalg.io.StoredSystem;

/**
 * Chooses among the named arrays of one file as they stream past: by the name A or b, also as a
 * field such as Problem.A, or else by being the only one of the right shape. Only the best so far
 * is held, and a fault in an array counts only if that array is chosen.
 */
public final class Variables {
  /** Reads the array that is being offered. */
  @FunctionalInterface
  public interface Loader {
    SparseMatrix load() throws IOException;
  }

  /** Fields that lie deeper are passed over. */
  public static final int MAX_DEPTH = 4;

  private static final int NAMES_SHOWN = 8;

  /** The ranks of an array that is known by its shape lie below this, and 0 is the lowest. */
  private static final int BY_NAME = 5;

  private record Seen(String name, double rows, double columns) {
    boolean isScalar() {
      return rows * columns == 1;
    }

    /** Returns 0 for what is no vector. */
    double length() {
      return Math.min(rows, columns) == 1 ? rows * columns : 0;
    }
  }

  private final ReadRequest wanted;
  private final Best main = new Best();
  private final Best rightHandSide = new Best();
  private final List<Seen> seen = new ArrayList<>();

  public Variables(ReadRequest wanted) {
    this.wanted = wanted;
  }

  /** Returns whether the loader was called. */
  public boolean offer(String name, long[] shape, Loader loader) throws IOException {
    long[] axes = Entries.significantAxes(shape);
    Seen array = new Seen(name, axes.length > 2 ? 0 : (double) axes[0], (double) axes[1]);
    if (!array.isScalar() && seen.size() < 10 * NAMES_SHOWN) {
      seen.add(array);
    }
    boolean asMain = main.isBeatenBy(array, rank(array, wanted.vector()));
    boolean asB =
        wanted.part() == ReadRequest.Part.SYSTEM
            && isNamed(name, true)
            && rightHandSide.isBeatenBy(array, rank(array, true));
    if (!asMain && !asB) {
      return false;
    }
    SparseMatrix value = null;
    IllegalArgumentException fault = null;
    try {
      value = loader.load();
    } catch (IllegalArgumentException e) {
      fault = new IllegalArgumentException("in " + Quoted.of(name) + ", " + e.getMessage(), e);
    }
    if (asMain) {
      main.hold(value, fault);
    }
    if (asB) {
      rightHandSide.hold(value, fault);
    }
    return true;
  }

  public static boolean isNamed(String name, boolean vector) {
    return name.substring(name.lastIndexOf('.') + 1).matches(vector ? "b|rhs" : "A");
  }

  private int rank(Seen array, boolean vector) {
    boolean named = isNamed(array.name(), vector);
    // A lone number called A or b is more likely some parameter.
    if (array.isScalar()) {
      return named ? 2 : 1;
    }
    if (named) {
      return BY_NAME + MAX_DEPTH - (int) array.name().chars().filter(c -> c == '.').count();
    }
    if (array.rows() * array.columns() == 0 || (vector && array.length() == 0)) {
      return 0;
    }
    return (vector ? array.length() == wanted.size() : array.length() == 0) ? 4 : 3;
  }

  public StoredSystem choose() {
    if (main.arrays.isEmpty()) {
      throw new IllegalArgumentException(
          "it holds no array of numbers; text, cells and objects are not read");
    }
    SparseMatrix value = main.value(wanted.vector() ? "b" : "A");
    String name = main.arrays.get(0).name();
    List<Seen> others = seen.stream().filter(array -> !array.name().equals(name)).toList();
    if (main.rank < BY_NAME && !others.isEmpty()) {
      wanted.warn(
          (wanted.vector() ? "the vector is " : "the matrix is ")
              + Quoted.of(name)
              + ", by its shape; skipped "
              + names(others));
    }
    if (wanted.vector()) {
      return new StoredSystem(
          main.rank < BY_NAME ? value : firstColumn(value, name), Optional.empty());
    }
    if (!rightHandSide.arrays.isEmpty()
        && !rightHandSide.arrays.get(0).name().equals(name)
        && (rightHandSide.rank >= BY_NAME || value.rows() == 1)) {
      SparseMatrix b = firstColumn(rightHandSide.value("b"), rightHandSide.arrays.get(0).name());
      return new StoredSystem(value, Optional.of(asVector(b)));
    }
    List<Seen> fitting = others.stream().filter(array -> array.length() == value.rows()).toList();
    if (wanted.part() == ReadRequest.Part.SYSTEM && !fitting.isEmpty()) {
      wanted.warn(unusedVector(names(fitting)));
    }
    return new StoredSystem(value, Optional.empty());
  }

  public static String unusedVector(String names) {
    return "the right-hand side was not taken from "
        + names
        + "; to take it, give this file as b too";
  }

  private SparseMatrix firstColumn(SparseMatrix b, String name) {
    if (b.rows() == 1 || b.columns() == 1) {
      return b;
    }
    wanted.warn(
        Quoted.of(name)
            + " holds "
            + b.columns()
            + " right-hand sides; all but the first were skipped");
    SparseMatrix.Builder column = SparseMatrix.builder(b.rows(), 1);
    for (int i = 0; i < b.rows(); i++) {
      column.add(i, 0, b.get(i, 0));
    }
    return column.build();
  }

  public static ComplexVector asVector(SparseMatrix table) {
    if (table.columns() == 1) {
      return ComplexVector.generate(table.rows(), i -> table.get(i, 0));
    }
    if (table.rows() == 1) {
      return ComplexVector.generate(table.columns(), j -> table.get(0, j));
    }
    throw new IllegalArgumentException(
        "expected a vector, but found a "
            + Entries.shape(table.rows(), table.columns())
            + " matrix");
  }

  public static IllegalArgumentException ambiguity(List<String> names, String usualName) {
    return new IllegalArgumentException(
        "it is ambiguous: it holds the arrays "
            + listed(names)
            + "; save one alone, or name it "
            + usualName);
  }

  private static String names(List<Seen> arrays) {
    return listed(arrays.stream().map(Seen::name).toList());
  }

  private static String listed(List<String> names) {
    return names.stream()
        .limit(NAMES_SHOWN)
        .map(Quoted::of)
        .collect(Collectors.joining(", ", "", names.size() > NAMES_SHOWN ? " and more" : ""));
  }

  /** The arrays of the highest rank so far, and the content of the first. */
  private static final class Best {
    private final List<Seen> arrays = new ArrayList<>();
    private int rank = -1;
    private SparseMatrix value;
    private IllegalArgumentException fault;

    /** A name that comes again replaces its earlier value, as it would on loading. */
    boolean isBeatenBy(Seen array, int itsRank) {
      boolean again = arrays.size() == 1 && arrays.get(0).name().equals(array.name());
      if (itsRank > rank || again) {
        arrays.clear();
        rank = itsRank;
        value = null;
      }
      if (itsRank == rank && arrays.size() <= NAMES_SHOWN) {
        arrays.add(array);
      }
      return itsRank == rank && arrays.size() == 1;
    }

    void hold(SparseMatrix loaded, IllegalArgumentException failure) {
      value = loaded;
      fault = failure;
    }

    SparseMatrix value(String usualName) {
      if (arrays.size() > 1) {
        throw ambiguity(arrays.stream().map(Seen::name).toList(), usualName);
      }
      if (fault != null) {
        throw fault;
      }
      return value;
    }
  }
}
