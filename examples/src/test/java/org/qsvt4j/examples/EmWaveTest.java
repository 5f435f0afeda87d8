package org.qsvt4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.Factorization;
import org.qsvt4j.solver.Problem;

class EmWaveTest {
  @TempDir Path folder;

  private static ComplexVector classical(EmWave wave) {
    Problem problem = wave.problem();
    return Factorization.of(problem.matrix()).solve(problem.rightHandSide());
  }

  private EmWave fromFile(String content, String parameters) throws IOException {
    Path file = Files.writeString(folder.resolve("eps.csv"), content);
    return Example.parse("em-wave:profile=" + file + parameters).emWave().orElseThrow();
  }

  @Test
  void aFileAndAVectorGiveOneMedium() throws IOException {
    Path file = Files.writeString(folder.resolve("layers.txt"), "1 2 3\n");
    assertThat(EmWave.read(5, 10, file).problem().matrix())
        .isEqualTo(EmWave.withProfile(5, 10, ComplexVector.of(1, 2, 3)).problem().matrix());
  }

  @Test
  void twoValuesAreThePapersTwoLayers() throws IOException {
    assertThat(fromFile("1\n4\n", "").problem().matrix())
        .isEqualTo(EmWave.of(8).problem().matrix());
  }

  @Test
  void aRepeatedPositionIsAJump() throws IOException {
    assertThat(fromFile("x,eps\n0,1\n0.5,1\n0.5,4\n1,4\n", ",nx=5").problem().matrix())
        .isEqualTo(EmWave.of(5).problem().matrix());
  }

  @Test
  void oneValueAPointSetsTheGridAndIsKeptExactly() throws IOException {
    EmWave wave =
        fromFile(
            IntStream.range(0, 32).mapToObj(j -> j + "-0.25j\n").collect(Collectors.joining()), "");
    assertThat(wave.points()).isEqualTo(32);
    for (int j = 0; j < 32; j++) {
      assertThat(wave.permittivity(j)).isEqualTo(new Complex(j, -0.25));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,eps\n0,1\n0.25,1.5-0.25j\n1,3-1j\n",
        "x,re,im\n0,1,0\n0.25,1.5,-0.25\n1,3,-1\n",
        "x,eps\n0,1\n1,3-1j\n",
        "0 1\n1 3-1j\n",
        "x,re,im\n0.0,1,0\n1.0,3,-1\n"
      })
  void rowsWithPositionsAreJoinedByLines(String content) throws IOException {
    EmWave wave = fromFile(content, ",nx=4");
    for (int j = 1; j < 15; j++) {
      double x = j / 15.0;
      assertThat(wave.permittivity(j).minus(new Complex(1 + 2 * x, -x)).abs()).isLessThan(1e-14);
    }
  }

  @Test
  void aLayerThinnerThanACellKeepsItsWeight() {
    EmWave wave =
        EmWave.withProfile(
            3, 1, ComplexVector.generate(1000, k -> new Complex(k == 400 ? 101 : 1, 0)));
    double excess = IntStream.range(0, 8).mapToDouble(j -> wave.permittivity(j).re() - 1).sum() / 7;
    assertThat(excess).isCloseTo(0.1, within(1e-12));
  }

  @Test
  void aLossyMediumDampsTheWaveAtTheAnalyticRate() {
    // k = 1 − 0.1i, and the wave runs from the source at x = 1 to the left.
    Complex k = new Complex(1, -0.1);
    EmWave wave = EmWave.withProfile(10, 100, ComplexVector.generate(1, i -> k.times(k)));
    ComplexVector e = wave.electricField(classical(wave));
    double distance = wave.electricPosition(900) - wave.electricPosition(600);
    assertThat(Math.log(e.get(900).abs() / e.get(600).abs()) / distance)
        .isCloseTo(10, within(0.05));
    assertThat(wave.warnings()).isEmpty();
  }

  @Test
  void inVacuumBIsMinusEAtItsOwnPosition() {
    EmWave wave = EmWave.twoLayers(10, 10, 1, 1);
    ComplexVector x = classical(wave);
    for (int j = 0; j < wave.points(); j += 100) {
      double shift = 10 * (wave.magneticPosition(j) - wave.electricPosition(j));
      Complex expected = wave.electricField(x).get(j).times(Complex.polar(-1, shift));
      assertThat(wave.magneticField(x).get(j).minus(expected).abs()).isLessThan(1e-5);
    }
  }

  @Test
  void gainAndACoarseGridGetAWarning() {
    assertThat(
            EmWave.withProfile(8, 10, ComplexVector.generate(1, i -> new Complex(2, 0.1)))
                .warnings())
        .singleElement()
        .asString()
        .contains("gain");
    assertThat(EmWave.of(4).warnings()).singleElement().asString().contains("raise nx");
  }

  @Test
  void aBadProfileIsRefused() {
    assertThatThrownBy(() -> fromFile("1\n4\n", ",eps1=2")).hasMessageContaining("not both");
    assertThatThrownBy(() -> fromFile("0.5,1\n2,4\n3,4\n", "")).hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> fromFile("x,re,im\n0,1,0\n2,4,0\n3,4,0\n", ""))
        .hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> fromFile("1\nnan\n", ""))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("eps.csv");
    assertThatThrownBy(() -> Example.parse("em-wave:profile=")).hasMessageContaining("profile");
  }
}
