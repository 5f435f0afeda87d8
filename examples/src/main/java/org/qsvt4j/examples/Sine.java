package org.qsvt4j.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.operators.Operator;
import org.qsvt4j.circuits.operators.RightHandSide;
import org.qsvt4j.linalg.Complex;

/**
 * A = diag sin ξ, with ξ evenly spaced over [−max, max], and b all ones: a test of Novikau and
 * Joseph (arXiv:2408.15453).
 */
final class Sine implements ExampleDefinition, Operator {
  private final int nx;
  private final double max;

  Sine(ExampleParameters parameters) {
    nx = parameters.integerFrom(1, "nx", 7);
    max = parameters.numberAbove(0, "max", Math.PI / 2);
    parameters.requireQubits(nx, 1);
  }

  @Override
  public Operator operator() {
    return this;
  }

  @Override
  public RightHandSide rightHandSide() {
    return RightHandSide.ones(nx);
  }

  @Override
  public Optional<BlockEncoding> oracle() {
    return Optional.of(blockEncoding());
  }

  @Override
  public String kind() {
    return "sine";
  }

  @Override
  public long rows() {
    return 1L << nx;
  }

  @Override
  public long columns() {
    return rows();
  }

  @Override
  public SortedMap<Long, Complex> column(long column) {
    long last = rows() - 1;
    double entry =
        Math.sin(max * (double) (2 * Objects.checkIndex(column, rows()) - last) / (double) last);
    return new TreeMap<>(Map.of(column, new Complex(entry, 0)));
  }

  @Override
  public double estimatedNonZeros() {
    return (double) rows();
  }

  /** Up to π/2 the sine rises, so the least entries are the two in the middle. */
  @Override
  public OptionalDouble smallestSingularValue() {
    return max <= Math.PI / 2
        ? OptionalDouble.of(Math.sin(max / (double) (rows() - 1)))
        : OptionalDouble.empty();
  }

  /** ξ is linear in the index, so each of its bits adds a rotation of its own. α is 1. */
  @Override
  public BlockEncoding blockEncoding() {
    double step = 2 * max / (double) (rows() - 1);
    List<Op> ops = new ArrayList<>();
    // ⟨0|ry(π − 2ξ)|0⟩ = sin ξ.
    ops.add(Gate.of(GateKind.RY, Math.PI + 2 * max, nx));
    for (int bit = 0; bit < nx; bit++) {
      ops.add(Gate.of(GateKind.RY, Math.scalb(-2 * step, bit), nx).when(Controls.onOnes(bit)));
    }
    return new BlockEncoding(new Circuit("oracle", nx + 1, ops), nx, 1);
  }
}
