package org.qsvt4j.circuits.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qsvt4j.circuits.BasisStates;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.RandomStencils;
import org.qsvt4j.circuits.operators.PauliSum;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;

/** One contract for every way to make or combine block encodings, against dense arithmetic. */
class BlockEncodingsTest {
  private static final Complex WEIGHT = new Complex(-0.3, 0.4);

  /** An oracle, with the matrix, α and ancillas that its documentation promises. */
  record Case(
      String name,
      BlockEncoding oracle,
      BiFunction<Integer, Integer, Complex> entry,
      double alpha,
      int ancillas) {
    Complex at(int i, int j) {
      return entry.apply(i, j);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static Complex when(boolean condition, double value) {
    return new Complex(condition ? value : 0, 0);
  }

  /** Y on qubit 1 and Z on qubit 0. */
  private static Complex yz(int i, int j) {
    return new Complex(0, (i ^ j) != 2 ? 0 : (i < 2 ? -1 : 1) * (j % 2 == 0 ? 1 : -1));
  }

  private static List<Case> simple() {
    ComplexVector d = ComplexVector.of(new double[] {1, -2, 0, 0.5}, new double[] {0, 0, 1, 1});
    return List.of(
        new Case("identity", BlockEncodings.identity(2), (i, j) -> when(i - j == 0, 1), 1, 0),
        new Case("shift", BlockEncodings.shift(2, -1), (i, j) -> when(i == j - 1, 1), 1, 1),
        new Case(
            "cyclic", BlockEncodings.cyclicShift(2, 3), (i, j) -> when(i == (j + 3) % 4, 1), 1, 0),
        new Case(
            "diagonal",
            BlockEncodings.diagonal(d),
            (i, j) -> d.get(i).times(i - j == 0 ? 1 : 0),
            2.001,
            1),
        new Case(
            "one string",
            BlockEncodings.pauliSum(PauliSum.builder().add("YZ", WEIGHT).build()),
            (i, j) -> yz(i, j).times(WEIGHT),
            0.5 * 1.0005,
            1),
        new Case(
            "strings",
            BlockEncodings.pauliSum(
                PauliSum.builder().add("YZ", WEIGHT).add("II", -2).add("IX", 1e-9).build()),
            (i, j) ->
                yz(i, j).times(WEIGHT).plus(when(i - j == 0, -2)).plus(when((i ^ j) == 1, 1e-9)),
            (2.5 + 1e-9) * 1.0005,
            2),
        new Case(
            "stencil",
            BlockEncodings.stencil(RandomStencils.laplacian(2).periodic(0).build()),
            (i, j) -> when(i - j == 0, 2).plus(when((i + j) % 2 == 1, -1)),
            4 * 1.0005,
            2));
  }

  private static Case adjoint(Case a) {
    return new Case(
        a + "†",
        BlockEncodings.adjoint(a.oracle),
        (i, j) -> a.at(j, i).conjugate(),
        a.alpha,
        a.ancillas);
  }

  private static Case scaled(Case a) {
    return new Case(
        "-3 " + a,
        BlockEncodings.sum(new double[] {-3, 0}, a.oracle, a.oracle),
        (i, j) -> a.at(i, j).times(-3),
        3 * a.alpha,
        a.ancillas + 1);
  }

  private static Case sum(Case a, Case b) {
    return new Case(
        "(" + a + " + " + b + ")",
        BlockEncodings.sum(List.of(WEIGHT, new Complex(-2, 0)), List.of(a.oracle, b.oracle)),
        (i, j) -> a.at(i, j).times(WEIGHT).plus(b.at(i, j).times(-2)),
        0.5 * a.alpha + 2 * b.alpha,
        Math.max(a.ancillas, b.ancillas) + 1);
  }

  private static Case product(Case a, Case b) {
    return new Case(
        "(" + a + " · " + b + ")",
        BlockEncodings.product(a.oracle, b.oracle),
        (i, j) ->
            IntStream.range(0, 4)
                .mapToObj(k -> a.at(i, k).times(b.at(k, j)))
                .reduce(Complex.ZERO, Complex::plus),
        a.alpha * b.alpha,
        a.ancillas + b.ancillas);
  }

  private static Case tensor(Case a, Case b) {
    return new Case(
        "(" + a + " ⊗ " + b + ")",
        BlockEncodings.tensor(a.oracle, b.oracle),
        (i, j) -> a.at(i / 4, j / 4).times(b.at(i % 4, j % 4)),
        a.alpha * b.alpha,
        a.ancillas + b.ancillas);
  }

  static Stream<Case> cases() {
    List<Case> simple = simple();
    return IntStream.range(0, simple.size())
        .boxed()
        .flatMap(
            k -> {
              Case a = simple.get(k);
              Case b = simple.get((k + 2) % simple.size());
              return Stream.of(
                  a,
                  adjoint(a),
                  scaled(a),
                  sum(a, b),
                  product(a, b),
                  tensor(a, b),
                  sum(product(adjoint(a), sum(a, b)), b));
            });
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theBlockAlphaAndAncillasAreAsPromised(Case promised) {
    BlockEncoding oracle = promised.oracle();
    assertThat(oracle.alpha()).isCloseTo(promised.alpha(), withinPercentage(1e-12));
    assertThat(oracle.ancillas()).isEqualTo(promised.ancillas());
    for (int j = 0; j < 1 << oracle.systemQubits(); j++) {
      Map<Long, Complex> column = BasisStates.column(oracle, j);
      for (int i = 0; i < 1 << oracle.systemQubits(); i++) {
        assertThat(column.getOrDefault((long) i, Complex.ZERO).minus(promised.at(i, j)).abs())
            .as("entry %d, %d", i, j)
            .isLessThan(1e-14 * oracle.alpha());
      }
    }
  }

  @Test
  void refusesPartsThatDoNotFit() {
    BlockEncoding two = BlockEncodings.identity(2);
    BlockEncoding wide = BlockEncodings.shift(40, 1);
    assertThatThrownBy(() -> BlockEncodings.product(two, wide)).hasMessageContaining("same system");
    assertThatThrownBy(() -> BlockEncodings.sum(new double[] {1}, two, two))
        .hasMessageContaining("1 weights for 2");
    assertThatThrownBy(() -> BlockEncodings.sum(new double[] {0}, two))
        .hasMessageContaining("zero");
    assertThatThrownBy(() -> BlockEncodings.tensor(wide, wide)).hasMessageContaining("limit of 62");
    assertThatThrownBy(() -> BlockEncodings.shift(2, 4)).hasMessageContaining("nothing");
  }
}
