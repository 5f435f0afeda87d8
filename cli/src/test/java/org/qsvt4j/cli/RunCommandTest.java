package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.export.Counts;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.io.MatrixFiles;

class RunCommandTest {
  private static final String HEAD = "OPENQASM 3; include \"stdgates.inc\";\n";

  @TempDir Path folder;

  private Path qasm(String body) throws IOException {
    return Files.writeString(folder.resolve("c.qasm"), HEAD + body);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "sparse", "dense", "strange"})
  void writesTheState(String backend) throws IOException {
    Path out = folder.resolve("state.npy");
    JsonNode json =
        Cli.run(
                "run",
                qasm("qubit[3] q; h q[0]; cx q[0], q[2]; s q[2];"),
                "--backend",
                backend,
                "--out",
                out,
                "--json")
            .json();
    assertThat(json.get("qubits").asInt()).isEqualTo(3);
    assertThat(json.get("gates").asInt()).isEqualTo(3);
    assertThat(json.at("/seconds/emulate").isNumber()).isTrue();
    ComplexVector bell =
        ComplexVector.generate(8, i -> new Complex(i == 0 ? 1 : 0, i == 5 ? 1 : 0))
            .times(Math.sqrt(0.5));
    assertThat(MatrixFiles.readVector(out).relativeDistance(bell)).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "qubit[3] q; x q[0]; | 001",
        "qubit[3] q; bit[3] c; x q[0]; c = measure q; | 001",
        "qubit[3] q; bit[4] c; x q[0]; h q[1]; c[2] = measure q[0]; c[0] = measure q[2]; | 0100"
      })
  void countsFollowTheMeasurementsWithBitZeroRightmost(String body, String bits)
      throws IOException {
    Path out = folder.resolve("counts.json");
    Cli.run("run", qasm(body), "--shots", "1e3", "--out", out, "--json").json();
    assertThat(Counts.read(out).table()).isEqualTo(Map.of(bits, 1000L));
  }

  @Test
  void theReportedSeedRepeatsTheCounts() throws IOException {
    Path file = qasm("qubit[60] q; h q[0]; h q[30]; h q[59];");
    JsonNode first = Cli.run("run", file, "--shots", 5000, "--json").json();
    assertThat(first.get("counts")).hasSize(8);
    assertThat(
            Cli.run("run", file, "--shots", 5000, "--seed", first.get("seed"), "--json")
                .json()
                .get("counts"))
        .isEqualTo(first.get("counts"));
  }

  @Test
  void refusesWhatCannotWork() throws IOException {
    Path file = qasm("qubit[40] q; h q[0];");
    Cli.run("run", file, "--shots", 0).assertRefused("between 1 and");
    Cli.run("run", file, "--shots", 2.5).assertRefused("whole number");
    Cli.run("run", file, "--seed", 1).assertRefused("needs --shots");
    Cli.run("run", file, "--threads", 0).assertRefused("at least 1");
    Cli.run("run", file, "--out", folder.resolve("c.json")).assertRefused("need --shots");
    Cli.run("run", file, "--shots", 1, "--out", folder.resolve("c.npy")).assertRefused(".json");
    Cli.run("run", file, "--out", folder.resolve("c.npy")).assertRefused("40 qubits", "--shots");
    Cli.run("run", file, "--backend", "dense").assertRefused("40 qubits");
    Cli.run("run", file, "--backend", "subspace").assertRefused("QSVT");
    Cli.run("run", file, "--checkpoint", file).assertRefused("replace the input");
    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
    Cli.run("run", file, "--checkpoint", notes).assertRefused("is not a checkpoint");
    assertThat(notes).hasContent("mine");
  }
}
