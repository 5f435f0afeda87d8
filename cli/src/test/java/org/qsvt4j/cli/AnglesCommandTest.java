package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qsvt4j.estimation.Angles;

class AnglesCommandTest {
  @TempDir private Path folder;

  @Test
  void reportsAMeasuredError() throws IOException {
    JsonNode json = Cli.run("angles", "--kappa", 1000, "--error", 1e-10, "--json").json();
    assertThat(json.get("method").asText()).isEqualTo("envelope");
    assertThat(json.get("polynomial").asText()).isEqualTo("chebyshev");
    assertThat(json.get("measured").asBoolean()).isTrue();
    assertThat(json.get("relativeError").asDouble()).isBetween(8e-11, 1e-10);
  }

  @Test
  void printsAWindowOfAHugeSequenceAndSaysWhetherItsErrorIsMeasured() throws IOException {
    JsonNode json = Cli.run("angles", "--kappa", 1e9, "--range", "7e9:7000000004", "--json").json();
    assertThat(json.get("measured").asBoolean()).isTrue();
    assertThat(json.get("angles")).hasSize(4);
    assertThat(json.get("angles").get(3).asDouble())
        .isEqualTo(Angles.forInversion(1e9, 1e-6).get(7_000_000_003L));
    assertThat(Cli.run("angles", "--kappa", 1e9, "--range", ":2", "--convention", "wx").out())
        .contains("predicted and not measured", "wx[1]");
    assertThat(Cli.run("angles", "--kappa", 1e12, "--error", 1e-8).out())
        .contains("measured on [1/kappa, 1]; rounding each angle to a double may add 4e-10");
  }

  @Test
  void warnsWhenAConventionRoundsTheAccuracyAway() {
    Cli lossy = Cli.run("angles", "--kappa", 2000, "--error", 1e-10, "--convention", "phi");
    assertThat(lossy.status()).isZero();
    assertThat(lossy.err()).contains("warning: rounding in the convention phi");
    assertThat(Cli.run("angles", "--kappa", 2000, "--convention", "phi").err()).isEmpty();
  }

  @Test
  void failsOnlyAnErrorThatWasAskedFor() {
    assertThat(Cli.run("angles", "--kappa", 50, "--degree", 101).status()).isZero();
    Cli missed = Cli.run("angles", "--kappa", 50, "--degree", 101, "--error", 1e-3);
    assertThat(missed.status()).isEqualTo(1);
    assertThat(missed.err()).contains("above the 1.00e-03");
  }

  @Test
  void solveReusesStoredAngles() throws IOException {
    Path file = folder.resolve("a.json");
    JsonNode angles =
        Cli.run("angles", "--kappa", 300, "--convention", "pennylane", "--out", file, "--json")
            .json();
    JsonNode solved =
        Cli.run("solve", "--example", "em-wave:nx=4", "--angles", file, "--json").json();
    assertThat(solved.get("kappa").asDouble()).isEqualTo(300);
    assertThat(solved.get("degree")).isEqualTo(angles.get("degree"));
    assertThat(solved.get("relativeError").asDouble()).isLessThan(1e-6);
    Cli.run("angles", "--angles", file, "--out", file).assertRefused("would replace the input");
    Cli.run("angles", "--angles", file, "--eta", 0.1).assertRefused("the stored angles have eta");
  }

  @Test
  void solveUsesFittedMetaparameters() throws IOException {
    Path file = folder.resolve("m.json");
    JsonNode fit =
        Cli.run(
                "fit",
                "--kappas",
                "50,100,150",
                "--n-ampl",
                3,
                "--n-sh",
                16,
                "--eta",
                0.2,
                "--out",
                file,
                "--json")
            .json();
    assertThat(fit.get("paperError").asDouble()).isLessThan(1e-3);
    JsonNode solved =
        Cli.run(
                "solve",
                "--example",
                "em-wave:nx=4",
                "--metaparameters",
                file,
                "--error",
                1e-2,
                "--json")
            .json();
    assertThat(solved.get("eta").asDouble()).isEqualTo(0.2);
    Cli.run("angles", "--kappa", 99, "--metaparameters", file, "--method", "exact")
        .assertRefused("serve method paper");
  }

  @ParameterizedTest
  @CsvSource({
    "--error 1e-3,give --kappa",
    "--kappa 1,above 1",
    "--kappa 10 --error 1e-12,between 1e-11 and 0.5",
    "--kappa 10 --degree 100,odd",
    "--kappa 10 --eta 0.9,lifts |P|",
    "--kappa 1e6 --method exact,use method envelope",
    "--kappa 10 --range 5,FROM:TO",
    "--kappa 10 --range 1.5:4,FROM:TO",
    "--kappa 10 --range 5:5,is empty",
    "--kappa 10 --range 0:9999,must lie within",
    "--kappa 1e5 --range 0:,add --out",
    "--kappa 1e9 --out DIR/a.npy,--range",
    "--kappa 10 --out DIR/a.csv,'.npy, .txt, .json or .hdf5'",
    "--angles DIR/none.json,no such file"
  })
  void refusesWithTheCause(String arguments, String cause) {
    Object[] words =
        Arrays.stream(("angles " + arguments).split(" "))
            .map(word -> word.replace("DIR", folder.toString()))
            .toArray();
    Cli.run(words).assertRefused(cause);
    assertThat(folder).isEmptyDirectory();
  }
}
