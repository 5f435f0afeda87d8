package org.qsvt4j.examples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qsvt4j.circuits.AngleTable;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Controls;
import org.qsvt4j.circuits.Gate;
import org.qsvt4j.circuits.GateKind;
import org.qsvt4j.circuits.Multiplexor;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.Register;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.solver.Problem;

/** The two diagonal tests of Novikau and Joseph (arXiv:2408.15453), with their oracles. */
final class DiagonalProblems {
  private DiagonalProblems() {}

  /** Returns (norm/κ)·F(x_k), for F(s) = (1 − e^(−(5κs)²))/s on [−1, −1/κ] and [1/κ, 1]. */
  static double[] inverseFunction(int nx, double kappa, double norm) {
    int half = 1 << (nx - 1);
    double[] diagonal = new double[2 * half];
    for (int k = 0; k < half; k++) {
      double s = 1 / kappa + (1 - 1 / kappa) * k / (half - 1);
      diagonal[half + k] = -norm * Math.expm1(-Math.pow(5 * kappa * s, 2)) / (kappa * s);
      diagonal[half - 1 - k] = -diagonal[half + k];
    }
    return diagonal;
  }

  /** Returns sin ξ_k, with ξ evenly spaced over [−max, max]. */
  static double[] sine(int nx, double max) {
    int last = (1 << nx) - 1;
    return IntStream.rangeClosed(0, last)
        .mapToDouble(k -> Math.sin(max * (2 * k - last) / last))
        .toArray();
  }

  static Problem problem(double[] diagonal) {
    SparseMatrix.Builder a = SparseMatrix.builder(diagonal.length, diagonal.length);
    for (int k = 0; k < diagonal.length; k++) {
      a.add(k, k, diagonal[k], 0);
    }
    return Problem.of(a.build(), ComplexVector.ones(diagonal.length));
  }

  /** Looks each entry up in a table. α is 1 unless an entry is larger. */
  static BlockEncoding tableOracle(double[] diagonal) {
    int nx = Integer.numberOfTrailingZeros(diagonal.length);
    double alpha = Arrays.stream(diagonal).map(Math::abs).reduce(1, Math::max);
    AngleTable angles =
        AngleTable.of(Arrays.stream(diagonal).map(entry -> 2 * Math.acos(entry / alpha)).toArray());
    Op lookUp = new Multiplexor(GateKind.RY, nx, Register.range(0, nx), angles, Controls.NONE);
    return new BlockEncoding(Circuit.of("oracle", nx + 1, lookUp), nx, alpha);
  }

  /** ξ is linear in the index, so each of its bits adds a rotation of its own. α is 1. */
  static BlockEncoding sineOracle(int nx, double max) {
    double step = 2 * max / ((1 << nx) - 1);
    List<Op> ops = new ArrayList<>();
    // ⟨0|ry(π − 2ξ)|0⟩ = sin ξ.
    ops.add(Gate.of(GateKind.RY, Math.PI + 2 * max, nx));
    for (int bit = 0; bit < nx; bit++) {
      ops.add(Gate.of(GateKind.RY, -2 * step * (1 << bit), nx).when(Controls.onOnes(bit)));
    }
    return new BlockEncoding(new Circuit("oracle", nx + 1, ops), nx, 1);
  }
}
