package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnstoredCommandsTest {
  @TempDir private Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void whatDependsOnTheNormOfXIsNullOrABound() throws IOException {
    JsonNode full = Cli.run("resources", "--example", "poisson:nx=4", "--json").json();
    JsonNode bare =
        Cli.run("resources", "--example", "poisson:nx=4", "--no-classical", "--json").json();
    full.fieldNames().forEachRemaining(key -> assertThat(bare.has(key)).as(key).isTrue());
    for (String key :
        new String[] {"successProbability", "shots", "shotsPerSuccess", "callsPerSuccess"}) {
      assertThat(bare.get(key).isNull()).as(key).isTrue();
    }
    assertThat(bare.get("successProbabilityAtLeast").asDouble())
        .isBetween(1e-9, full.get("successProbability").asDouble());
    assertThat(bare.get("kappa").asDouble())
        .isCloseTo(full.get("kappa").asDouble(), withinPercentage(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"--amplify,0,true", "--amplify,3,false", "--algorithm,reflection,false"})
  void theManifestSaysWhetherItsScaleIsKnown(String flag, String value, boolean known)
      throws IOException {
    Path out = folder.resolve("c.qasm");
    Cli.run(
            "export",
            "--example",
            "sine:nx=40",
            "--kappa",
            5,
            "--norm",
            3e6,
            flag,
            value,
            "--out",
            out,
            "--json")
        .json();
    JsonNode manifest = new ObjectMapper().readTree(folder.resolve("c.json").toFile());
    assertThat(manifest.get("dimension").asLong()).isEqualTo(1L << 40);
    assertThat(manifest.get("scaleKnown").asBoolean()).isEqualTo(known);
  }

  @ParameterizedTest
  @ValueSource(strings = {"em-wave:nx=30", "poisson:nx=16,dims=3", "helmholtz:nx=20", "sine:nx=50"})
  void validatesAHugeExampleOnASample(String example) throws IOException {
    JsonNode report = Cli.run("validate", "--example", example, "--sample", 20, "--json").json();
    assertThat(report.get("blockError").asDouble()).isLessThan(1e-12);
    assertThat(report.get("columnsChecked").asLong()).isBetween(60L, 1000L);
    assertThat(report.get("relativeError").isNull()).isTrue();
  }

  @Test
  void refusesWhatASizeRulesOut() throws IOException {
    Path pauli = file("a.txt", "I".repeat(40) + " 2\n" + "XZ".repeat(20) + " 1\n");
    Cli.run("solve", pauli).assertRefused("2^40 unknowns", "too large to emulate");
    Cli.run("solve", pauli, "--kappa", 3, "--force").assertRefused("too large to emulate");
    Cli.run("resources", pauli).assertRefused("--kappa");
    Cli.run("resources", pauli, "--kappa", 3, "--algorithm", "reflection").assertRefused("--norm");
    Cli.run("resources", pauli, "--kappa", 3, "--encoding", "sparse")
        .assertRefused("too many to store");
    Cli.run("resources", pauli, "--kappa", 3, "--precondition", "equilibrate")
        .assertRefused("too many to store");
    Cli.run("resources", pauli, file("b.txt", "1 2")).assertRefused("sizes do not match");
  }
}
