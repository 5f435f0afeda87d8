package org.qsvt4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.NavigableMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.circuits.BlockEncoding;
import org.qsvt4j.circuits.encoding.Encoding;
import org.qsvt4j.circuits.operators.Operator;
import org.qsvt4j.emulator.Emulator;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.Factorization;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.solver.Solution;
import org.qsvt4j.solver.Solver;

class ExampleTest {
  private static double largestDifference(SparseMatrix a, SparseMatrix b) {
    SparseMatrix.Builder difference = SparseMatrix.builder(a.rows(), a.columns());
    a.forEach(difference::add);
    b.times(-1).forEach(difference::add);
    return difference.build().normInfinity();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "em-wave:nx=1",
        "em-wave:nx=2,omega=3",
        "em-wave:nx=5,eps0=-7,eps1=12",
        "em-wave:nx=8",
        "sine:nx=1",
        "sine",
        "sine:nx=4,max=5",
        "inverse-function",
        "inverse-function:nx=3,kappa=10,norm=1",
        "inverse-function:nx=2,norm=3"
      })
  void aHandMadeOracleEncodesItsMatrix(String name) {
    Example example = Example.parse(name);
    BlockEncoding oracle = example.oracle().orElseThrow();
    SparseMatrix expected = example.problem().matrix().times(1 / oracle.alpha());
    SparseMatrix block = Emulator.block(oracle);
    assertThat(largestDifference(block, expected)).isLessThan(1e-14);
    assertThat(block.nonZeros()).isEqualTo(expected.nonZeros());
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 16})
  void theHandMadeOraclesGrowLinearly(int nx) {
    BlockEncoding wave = Example.parse("em-wave:nx=" + nx).oracle().orElseThrow();
    assertThat(wave.ancillas()).isEqualTo(3);
    assertThat(wave.circuit().gateCount()).isLessThanOrEqualTo(2 * nx + 22);
    BlockEncoding sine = Example.parse("sine:nx=" + nx).oracle().orElseThrow();
    assertThat(sine.alpha()).isEqualTo(1);
    assertThat(sine.circuit().gateCount()).isEqualTo(nx + 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 8, 11, 16})
  void theBandedWaveOracleGrowsLinearly(int nx) {
    BlockEncoding oracle = Encoding.BANDED.encode(EmWave.of(nx).problem().matrix());
    assertThat(oracle.ancillas()).isEqualTo(3);
    assertThat(oracle.circuit().gateCount()).isLessThanOrEqualTo(3 * nx + 48);
  }

  @Test
  void theWaveOracleMatchesThePublishedMatrix() throws IOException {
    String folder = System.getProperty("qsvt.referenceData", "");
    assumeTrue(!folder.isEmpty(), "needs -Dqsvt.referenceData=DIR");
    SparseMatrix.Builder published = SparseMatrix.builder(256, 256);
    Files.readAllLines(Path.of(folder, "paper", "A_EM_n7.csv")).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .forEach(cells -> published.add((int) cells[0], (int) cells[1], cells[2], cells[3]));
    assertThat(largestDifference(Emulator.block(EmWaveOracle.of(EmWave.of(7))), published.build()))
        .isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void theWaveStencilIsTheWaveMatrix(int nx) {
    assertThat(Example.parse("em-wave:eps0=-2,nx=" + nx).problem().matrix())
        .isEqualTo(EmWave.twoLayers(nx, 28.8, -2, 4).problem().matrix());
  }

  @Test
  void layersKeepTheirCellMeansWhenOnlyTheirEdgesAreListed() {
    PermittivityProfile profile = PermittivityProfile.layers(ComplexVector.of(1, 4, 4, 2, 7));
    for (int points = 2; points <= 256; points *= 2) {
      ComplexVector grid = profile.onGrid(points);
      NavigableMap<Long, Complex> layers = profile.layersOn(points);
      assertThat(
              ComplexVector.generate(points, j -> layers.floorEntry((long) j).getValue())
                  .relativeDistance(grid))
          .isLessThan(1e-15);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nx=2,kappa=1.01", "nx=6,kappa=1.2,norm=3", "nx=5,kappa=1e9"})
  void aSumOfExponentialsEncodesTheInverseFunction(String parameters) {
    Operator a = Example.parse("inverse-function:" + parameters).problem().operator();
    BlockEncoding oracle = a.blockEncoding();
    assertThat(largestDifference(Emulator.block(oracle), a.matrix().times(1 / oracle.alpha())))
        .isLessThan(1e-12);
    assertThat(oracle.alpha() / a.matrix().norm1()).isBetween(1.0004, 1.0006);
  }

  @Test
  void poissonHasItsKnownSolutionAndSpectrum() {
    ComplexVector parabola =
        ComplexVector.generate(8, i -> new Complex((i + 1) * (8 - i) / 2.0, 0));
    assertThat(
            Solver.defaults()
                .solve(Example.parse("poisson:nx=3").problem())
                .x()
                .relativeDistance(parabola))
        .isLessThan(1e-6);
    assertThat(
            Factorization.of(Example.parse("poisson:nx=2,dims=3").problem().matrix())
                .smallestSingularValue())
        .isCloseTo(3 * (2 - 2 * Math.cos(Math.PI / 5)), within(1e-7));
  }

  @Test
  void solvesWithASingularValueOfExactlyOne() {
    Example sine = Example.parse("sine:nx=5");
    Solution solution =
        Solver.defaults().withOracle(sine.oracle().orElseThrow()).solve(sine.problem());
    assertThat(solution.relativeError()).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "heat|choose em-wave",
        "poisson:nx=32,dims=2|2^64 unknowns",
        "poisson:nx=65536,dims=65536|limit",
        "poisson:dims=0|at least 1",
        "sine:nx=61|limit",
        "sine:max=1e999|finite",
        "em-wave:nx=60|limit",
        "inverse-function:nx=50|limit",
        "helmholtz:width=2|between 0 and 1",
        "inverse-function:kappa=1|above 1",
        "inverse-function:size=3|nx, kappa, norm"
      })
  void refusesBadParameters(String name, String cause) {
    assertThatThrownBy(() -> Example.parse(name))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }
}
