package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.io.MatrixFiles;

class SolveCommandTest {
  @TempDir Path folder;

  private Path array(String name, String size, String entries) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        "%%MatrixMarket matrix array real general\n" + size + "\n" + entries.replace(' ', '\n'));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5, 6, 7, 8, 9, 10})
  void solvesTheEmWave(int nx) throws IOException {
    assertThat(
            Cli.run("solve", "--example", "em-wave:nx=" + nx, "--json")
                .json()
                .get("relativeError")
                .asDouble())
        .isBetween(1e-12, 1e-6);
  }

  @Test
  void needs200TimesFewerCallsPerSuccessThanThePaper() throws IOException {
    Path out = folder.resolve("x.mtx");
    JsonNode json =
        Cli.run("solve", "--example", "em-wave:nx=8", "--error", "1e-5", "--json", "--out", out)
            .json();
    assertThat(json.get("degree").asDouble() / json.get("successProbability").asDouble())
        .isLessThan(1.0e9 / 200);
    assertThat(json.get("conditionNumber").asDouble()).isCloseTo(800.66, within(0.005));
    ComplexVector x = MatrixFiles.readVector(out);
    assertThat(x.norm()).isCloseTo(2.7134188, within(3e-5));
    assertThat(x.get(0).minus(new Complex(-0.0768949, 0.0728835)).abs()).isLessThan(3e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"west0067", "bfwb62", "ok_complex_symmetric_small"})
  void solvesPublishedMatrices(String name) throws IOException {
    Cli run = Cli.run("solve", Cli.referenceData("matrices/" + name + ".mtx"), "--json");
    assertThat(run.json().get("relativeError").asDouble()).isLessThan(1e-6);
    assertThat(run.err()).contains("all ones");
  }

  @Test
  void matchesThePublishedCavitySolution() throws IOException {
    String stem = Cli.referenceData("matrices/cavity-pc-4x4-i10").toString();
    Path out = folder.resolve("x.mtx");
    assertThat(Cli.run("solve", stem + ".mtx", stem + "_rhs.mtx", "--out", out).status()).isZero();
    assertThat(
            MatrixFiles.readVector(out)
                .relativeDistance(MatrixFiles.readVector(Path.of(stem + "_sol.mtx"))))
        .isLessThan(1e-6);
  }

  @Test
  void aMissedErrorExitsWith1AndStillWritesX() {
    Path out = folder.resolve("x.npy");
    Cli run = Cli.run("solve", "--example", "em-wave:nx=4", "--kappa", "2", "--out", out);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("warning", "kappa");
    assertThat(out).exists();
  }

  @Test
  void namesTheCauseOfBadInput() throws IOException {
    Path good = array("good.mtx", "2 2", "1 0 0 1");
    Cli.run("solve", folder.resolve("missing.mtx")).assertRefused("missing.mtx", "no such file");
    Cli.run("solve", array("word.mtx", "2 2", "1 0 one 1"))
        .assertRefused("word.mtx", "line 5", "one");
    Cli.run("solve", array("nan.mtx", "2 2", "1 0 NaN 1")).assertRefused("NaN");
    Cli.run("solve", good, array("b.mtx", "3 1", "1 2 3")).assertRefused("2 rows", "3 entries");
    Cli.run("solve", array("singular.mtx", "2 2", "1 2 2 4")).assertRefused("singular");
    Cli.run("solve", good, "--out", good).assertRefused("replace the input");
  }

  @Test
  void tooMuchWorkForOneBackendPointsToTheFastOne() {
    Cli.run("solve", "--example", "em-wave:nx=8", "--kappa", "1e7", "--backend", "dense")
        .assertRefused("--backend auto");
  }
}
