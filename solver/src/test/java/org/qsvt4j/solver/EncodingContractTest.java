package org.qsvt4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.Call;
import org.qsvt4j.circuits.Circuit;
import org.qsvt4j.circuits.Op;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.circuits.encoding.EncodingChoice;
import org.qsvt4j.circuits.internal.TableExpansion;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.SparseMatrix;

/** What every encoding promises. It lives here because it needs the emulator. */
class EncodingContractTest {
  private static boolean applies(Encoding encoding, SparseMatrix a) {
    boolean[] diagonal = {true};
    a.forEach((i, j, re, im) -> diagonal[0] &= i == j);
    return encoding != Encoding.DIAGONAL || diagonal[0];
  }

  private static double sparseBound(SparseMatrix a) {
    return Math.sqrt(a.norm1()) * Math.sqrt(a.normInfinity());
  }

  private static void assertEncodes(BlockEncoding oracle, SparseMatrix a, String what) {
    assertThat(Matrices.distance(Emulator.block(oracle), a.times(1 / oracle.alpha())))
        .as(what)
        .isLessThan(2e-14);
  }

  private static BlockEncoding withGates(BlockEncoding oracle, List<Op> ops) {
    return new BlockEncoding(
        new Circuit("changed", oracle.qubits(), ops), oracle.systemQubits(), oracle.alpha());
  }

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void theBlockIsTheMatrixAndAlphaIsNearItsNorm(Encoding encoding) {
    for (int seed = 0; seed < 72; seed++) {
      SparseMatrix a = Matrices.any(new Random(seed), seed % 8 == 0 ? 36 : 16);
      if (applies(encoding, a)) {
        BlockEncoding oracle = encoding.encode(a);
        assertEncodes(oracle, a, "seed " + seed);
        double norm = new SingularValueDecomposition(Matrices.realForm(a)).getNorm();
        boolean oneAncilla = encoding == Encoding.DIAGONAL || encoding == Encoding.DILATION;
        assertThat(oracle.alpha())
            .isBetween(1.00049 * norm, oneAncilla ? 1.00051 * norm : 1.001 * sparseBound(a));
        assertThat(oracle.ancillas()).isBetween(1, oneAncilla ? 1 : 8);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void theAdjointTheWholeUnitaryAndTheCountsAreAsDeclared(Encoding encoding) {
    for (int seed = 0; seed < 40; seed++) {
      SparseMatrix a = Matrices.any(new Random(seed), 8);
      if (applies(encoding, a)) {
        BlockEncoding oracle = encoding.encode(a);
        Circuit circuit = oracle.circuit();
        assertEncodes(withGates(oracle, List.of(Call.adjointOf(circuit))), a.adjoint(), "adjoint");

        SparseMatrix whole = Emulator.block(new BlockEncoding(circuit, circuit.qubits(), 1));
        ComplexVector state = Matrices.vector(new Random(seed), whole.columns());
        assertThat(whole.adjoint().times(whole.times(state)).relativeDistance(state))
            .isLessThan(1e-13);

        List<Op> gates = new ArrayList<>();
        circuit.forEachLeaf(leaf -> TableExpansion.expand(leaf, gates::add));
        assertThat(circuit.gateCount()).isEqualTo(gates.size());
        assertEncodes(withGates(oracle, gates), a, "gate by gate");
        assertThat(gates.stream().mapToLong(Op::qubitMask).reduce(0, (x, y) -> x | y))
            .as("every ancilla is used")
            .matches(used -> (oracle.ancillaMask() & ~used) == 0);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(value = Encoding.class, mode = EnumSource.Mode.EXCLUDE, names = "DIAGONAL")
  void nothingIsRescaledSilently(Encoding encoding) {
    for (double scale : new double[] {1, 1e-170, 1e170}) {
      SparseMatrix a = SparseMatrix.of(new double[][] {{1, 2}, {3, 4}}).times(scale);
      BlockEncoding oracle = encoding.encode(a);
      assertThat(Matrices.distance(Emulator.block(oracle).times(oracle.alpha()), a) / scale)
          .isLessThan(1e-14);
    }
  }

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void paddingChangesNeitherAlphaNorKappa(Encoding encoding) {
    SparseMatrix a =
        Matrices.tridiagonal(5, encoding == Encoding.DIAGONAL ? 0 : -1e-3, 2e-3, false);
    Plan plan = Solver.defaults().withEncoding(encoding).plan(Problem.of(a, ComplexVector.ones(5)));
    SparseMatrix padded = Matrices.of(8, 8, (i, j) -> i < 5 && j < 5 ? a.get(i, j) : Complex.ZERO);
    double[] singular = new SingularValueDecomposition(Matrices.realForm(a)).getSingularValues();
    assertThat(plan.oracle().alpha()).isCloseTo(encoding.encode(padded).alpha(), within(1e-15));
    assertThat(plan.angles().kappa() * singular[9] / plan.oracle().alpha()).isBetween(1.0, 1.0002);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void constantDiagonalsTakeLogarithmicallyManyGates(boolean periodic) {
    for (int n : new int[] {6, 10, 14}) {
      SparseMatrix a = Matrices.tridiagonal(1 << n, -1, 2, periodic);
      BlockEncoding oracle = Encoding.AUTO.encode(a);
      assertEncodes(oracle, a, "n = " + n);
      assertThat(oracle.circuit().gateCount()).isLessThanOrEqualTo(3 * n + 8);
      assertThat(oracle.ancillas()).isEqualTo(periodic ? 2 : 3);
    }
  }

  @Test
  void autoSaysWhatItChose() {
    Random random = new Random(1);
    SparseMatrix scattered =
        Matrices.of(300, 300, (i, j) -> random.nextInt(100) == 0 ? Complex.ONE : Complex.ZERO);
    Map<Encoding, SparseMatrix> cases =
        Map.of(
            Encoding.DIAGONAL, Matrices.tridiagonal(100, 0, 3, false),
            Encoding.BANDED, Matrices.tridiagonal(100, -1, 2, false),
            Encoding.SPARSE, scattered,
            Encoding.DILATION, SparseMatrix.of(new double[][] {{1, 2}, {3, 4}}));
    cases.forEach(
        (expected, a) -> {
          EncodingChoice choice = Encoding.AUTO.choose(a, alpha -> 100 * alpha);
          assertThat(choice.encoding()).isEqualTo(expected);
          assertEncodes(choice.oracle(), a, expected.toString());
        });
  }

  @Test
  void anEncodingThatDoesNotApplySaysWhy() {
    SparseMatrix a = Matrices.tridiagonal(65, -1, 2, false);
    assertThatThrownBy(() -> Encoding.DIAGONAL.encode(a)).hasMessageContaining("off the diagonal");
    assertThatThrownBy(() -> Encoding.DILATION.encode(a)).hasMessageContaining("at most 64");
  }
}
