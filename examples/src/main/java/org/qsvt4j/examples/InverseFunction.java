package org.qsvt4j.examples;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.circuits.operators.Operator;
import org.qsvt4j.circuits.operators.RightHandSide;
import org.qsvt4j.linalg.Complex;

/**
 * A = (norm/κ)·diag F(x), for F(s) = (1 − e^(−(5κs)²))/s and x evenly spaced over [−1, −1/κ] and
 * [1/κ, 1], and b all ones: a test of Novikau and Joseph (arXiv:2408.15453).
 */
final class InverseFunction implements ExampleDefinition, Operator {
  private final int nx;
  private final double kappa;
  private final double norm;

  InverseFunction(ExampleParameters parameters) {
    nx = parameters.integerFrom(2, "nx", 7);
    kappa = parameters.numberAbove(1, "kappa", 1000);
    norm = parameters.numberAbove(0, "norm", 0.99);
    parameters.requireQubits(nx, ReciprocalOracle.ancillas(nx, kappa));
  }

  private double entry(long index) {
    long half = rows() / 2;
    if (index < half) {
      return -entry(rows() - 1 - index);
    }
    double s = 1 / kappa + (1 - 1 / kappa) * (double) (index - half) / (double) (half - 1);
    return -norm * Math.expm1(-Math.pow(5 * kappa * s, 2)) / (kappa * s);
  }

  @Override
  public Operator operator() {
    return this;
  }

  @Override
  public String kind() {
    return "reciprocal";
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
    return new TreeMap<>(Map.of(column, new Complex(entry(Objects.checkIndex(column, rows())), 0)));
  }

  @Override
  public double estimatedNonZeros() {
    return (double) rows();
  }

  @Override
  public OptionalDouble smallestSingularValue() {
    return OptionalDouble.of(entry(rows() - 1));
  }

  @Override
  public BlockEncoding blockEncoding() {
    return ReciprocalOracle.of(nx, kappa, norm);
  }

  @Override
  public RightHandSide rightHandSide() {
    return RightHandSide.ones(nx);
  }

  /** Looks each entry up in a table, while that can be stored. α is 1 unless an entry is larger. */
  @Override
  public Optional<BlockEncoding> oracle() {
    if (nx > ExampleParameters.MAX_TABLE_QUBITS) {
      return Optional.of(blockEncoding());
    }
    double[] diagonal = LongStream.range(0, rows()).mapToDouble(this::entry).toArray();
    double alpha = Arrays.stream(diagonal).map(Math::abs).reduce(1, Math::max);
    AngleTable angles =
        AngleTable.of(Arrays.stream(diagonal).map(entry -> 2 * Math.acos(entry / alpha)).toArray());
    Op lookUp = new Multiplexor(GateKind.RY, nx, Register.range(0, nx), angles, Controls.NONE);
    return Optional.of(new BlockEncoding(Circuit.of("oracle", nx + 1, lookUp), nx, alpha));
  }
}
