package org.qsvt4j.circuits.operators;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.encoding.BlockEncodings;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.internal.Quoted;

/**
 * A weighted sum of strings of the letters I, X, Y and Z. The rightmost letter acts on qubit 0, as
 * in Qiskit.
 *
 * <pre>{@code
 * PauliSum a = PauliSum.builder().add("II", 1).add("XZ", 0.2).build();
 * }</pre>
 */
public final class PauliSum implements Operator {
  private final Map<String, Complex> terms;
  private final int qubits;
  private final List<Action> actions = new ArrayList<>();

  /** As Y = iXZ, a term takes |j⟩ to factor · (−1)^(the bits of j in signs) · |j XOR flips⟩. */
  private record Action(long flips, long signs, Complex factor) {
    static Action of(String string, Complex coefficient) {
      long flips = 0;
      long signs = 0;
      Complex factor = coefficient;
      for (int k = 0; k < string.length(); k++) {
        char letter = string.charAt(k);
        flips = flips << 1 | (letter == 'X' || letter == 'Y' ? 1 : 0);
        signs = signs << 1 | (letter == 'Z' || letter == 'Y' ? 1 : 0);
        factor = letter == 'Y' ? factor.times(Complex.I) : factor;
      }
      return new Action(flips, signs, factor);
    }

    boolean commutesWith(Action other) {
      return Long.bitCount((flips & other.signs) ^ (signs & other.flips)) % 2 == 0;
    }
  }

  private PauliSum(Map<String, Complex> terms) {
    this.terms = Collections.unmodifiableMap(terms);
    qubits = terms.keySet().iterator().next().length();
    terms.forEach((string, coefficient) -> actions.add(Action.of(string, coefficient)));
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Returns the coefficient of each string. None is zero. */
  public Map<String, Complex> terms() {
    return terms;
  }

  @Override
  public String kind() {
    return "pauli";
  }

  @Override
  public long rows() {
    return 1L << qubits;
  }

  @Override
  public long columns() {
    return rows();
  }

  @Override
  public SortedMap<Long, Complex> column(long column) {
    Objects.checkIndex(column, columns());
    SortedMap<Long, Complex> entries = new TreeMap<>();
    for (Action action : actions) {
      int sign = Long.bitCount(column & action.signs()) % 2 == 0 ? 1 : -1;
      entries.merge(column ^ action.flips(), action.factor().times(sign), Complex::plus);
    }
    entries.values().removeIf(value -> value.abs() == 0);
    return entries;
  }

  @Override
  public double estimatedNonZeros() {
    return (double) rows() * actions.stream().mapToLong(Action::flips).distinct().count();
  }

  @Override
  public BlockEncoding blockEncoding() {
    return BlockEncodings.pauliSum(this);
  }

  /** If the strings anticommute in pairs and their weights are real, then A² = Σ weight² · I. */
  @Override
  public OptionalDouble smallestSingularValue() {
    if (terms.size() > 1 && terms.values().stream().anyMatch(weight -> weight.im() != 0)) {
      return OptionalDouble.empty();
    }
    for (int k = 1; k < actions.size(); k++) {
      if (actions.subList(0, k).stream().anyMatch(actions.get(k)::commutesWith)) {
        return OptionalDouble.empty();
      }
    }
    return terms.values().stream().mapToDouble(Complex::abs).reduce(Math::hypot);
  }

  /** Collects the terms. Those of the same string add. */
  public static final class Builder {
    private final Map<String, Complex> terms = new LinkedHashMap<>();

    private Builder() {}

    public Builder add(String string, double coefficient) {
      return add(string, new Complex(coefficient, 0));
    }

    public Builder add(String string, Complex coefficient) {
      String named = "the Pauli string " + Quoted.of(string);
      if (!string.matches("[IXYZ]+")) {
        throw new IllegalArgumentException(named + " may hold only the letters I, X, Y and Z");
      }
      int length = terms.keySet().stream().findFirst().orElse(string).length();
      if (string.length() != length) {
        throw new IllegalArgumentException(
            named
                + " has length "
                + string.length()
                + ", but the first has length "
                + length
                + "; each needs one letter for every qubit");
      }
      if (length >= Circuit.MAX_QUBITS) {
        throw new IllegalArgumentException(
            named
                + " takes "
                + length
                + " qubits, which leaves no room for ancillas within the limit of "
                + Circuit.MAX_QUBITS);
      }
      if (!Double.isFinite(terms.merge(string, coefficient, Complex::plus).abs())) {
        throw new IllegalArgumentException("the coefficient of " + named + " must be finite");
      }
      return this;
    }

    public PauliSum build() {
      Map<String, Complex> kept = new LinkedHashMap<>(terms);
      kept.values().removeIf(coefficient -> coefficient.abs() == 0);
      if (kept.isEmpty()) {
        throw new IllegalArgumentException("the Pauli sum is zero: none of its terms is left");
      }
      return new PauliSum(kept);
    }
  }
}
