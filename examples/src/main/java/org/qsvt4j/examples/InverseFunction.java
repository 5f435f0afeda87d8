package org.qsvt4j.examples;

import java.util.Arrays;
import java.util.Optional;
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
import org.qsvt4j.linalg.SparseMatrix;

/**
 * A = (norm/κ)·diag F(x), for F(s) = (1 − e^(−(5κs)²))/s and x evenly spaced over [−1, −1/κ] and
 * [1/κ, 1], and b all ones: a test of Novikau and Joseph (arXiv:2408.15453).
 */
final class InverseFunction implements ExampleDefinition {
  private final int nx;
  private final double kappa;
  private final double norm;

  InverseFunction(ExampleParameters parameters) {
    nx = parameters.integerFrom(2, "nx", 7);
    kappa = parameters.numberAbove(1, "kappa", 1000);
    norm = parameters.numberAbove(0, "norm", 0.99);
    parameters.requireTable(nx, "its oracle is a table of all its entries");
  }

  private double[] diagonal() {
    int half = 1 << (nx - 1);
    double[] diagonal = new double[2 * half];
    for (int k = 0; k < half; k++) {
      double s = 1 / kappa + (1 - 1 / kappa) * k / (half - 1);
      diagonal[half + k] = -norm * Math.expm1(-Math.pow(5 * kappa * s, 2)) / (kappa * s);
      diagonal[half - 1 - k] = -diagonal[half + k];
    }
    return diagonal;
  }

  @Override
  public Operator operator() {
    double[] diagonal = diagonal();
    SparseMatrix.Builder a = SparseMatrix.builder(diagonal.length, diagonal.length);
    for (int k = 0; k < diagonal.length; k++) {
      a.add(k, k, diagonal[k], 0);
    }
    return Operator.of(a.build());
  }

  @Override
  public RightHandSide rightHandSide() {
    return RightHandSide.ones(nx);
  }

  /** Looks each entry up in a table. α is 1 unless an entry is larger. */
  @Override
  public Optional<BlockEncoding> oracle() {
    double[] diagonal = diagonal();
    double alpha = Arrays.stream(diagonal).map(Math::abs).reduce(1, Math::max);
    AngleTable angles =
        AngleTable.of(Arrays.stream(diagonal).map(entry -> 2 * Math.acos(entry / alpha)).toArray());
    Op lookUp = new Multiplexor(GateKind.RY, nx, Register.range(0, nx), angles, Controls.NONE);
    return Optional.of(new BlockEncoding(Circuit.of("oracle", nx + 1, lookUp), nx, alpha));
  }
}
