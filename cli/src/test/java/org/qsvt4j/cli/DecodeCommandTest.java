package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qsvt4j.export.Manifest;
import org.qsvt4j.export.QasmTarget;
import org.qsvt4j.linalg.Complex;

class DecodeCommandTest {
  @TempDir Path folder;

  private Cli decode(QasmTarget target, String counts, Object... options) throws IOException {
    Path manifest = folder.resolve("c.json");
    new Manifest(target, Manifest.Part.CIRCUIT, 2, 2, 1, 1, new Complex(0, 10), Optional.empty())
        .write(manifest);
    Path file = Files.writeString(folder.resolve("counts.json"), counts);
    return Cli.run(
        Stream.concat(Stream.of("decode", file, "--manifest", manifest), Stream.of(options))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({"FLAT,qiskit,6", "BRAKET,braket,4"})
  void anAssumedOrderIsAnnounced(QasmTarget target, String order, double magnitude)
      throws IOException {
    String counts = "{\"00\": 48, \"01\": 36, \"10\": 16}";
    Cli assumed = decode(target, counts, "--json");
    assertThat(assumed.err()).contains("assuming " + order);
    assertThat(assumed.json().get("magnitudes").get(1).asDouble())
        .isCloseTo(magnitude, within(1e-12));
    Cli told = decode(QasmTarget.STRUCTURED, counts, "--json", "--bit-order", order);
    assertThat(told.err()).isEmpty();
    assertThat(told.json()).isEqualTo(assumed.json());
  }

  @Test
  void theTextSaysThatThereAreNoSignsAndTheCsvHasEveryEntry() throws IOException {
    Cli run =
        decode(QasmTarget.FLAT, "{\"0x1\": 25, \"0x2\": 75}", "--out", folder.resolve("x.csv"));
    assertThat(run.out()).contains("25 accepted of 100", "5.0000 +/- 0.43", "no signs");
    assertThat(run.err()).contains("fewer than 10 shots fell on 1 of the 2 entries");
    assertThat(folder.resolve("x.csv"))
        .content()
        .startsWith("index,magnitude,standardError,hits\n0,0.0,0.5,0\n1,5.0,");
  }

  @Test
  void integersAreReadOnlyInAGivenOrder() throws IOException {
    String counts = "{\"0\": 48, \"1\": 36, \"2\": 16}";
    decode(QasmTarget.FLAT, counts).assertRefused("--bit-order qiskit", "--bit-order cirq");
    assertThat(decode(QasmTarget.FLAT, counts, "--json", "--bit-order=qiskit").json().get("hits"))
        .hasToString("[48,36]");
    assertThat(decode(QasmTarget.FLAT, counts, "--json", "--bit-order=Cirq").json().get("hits"))
        .hasToString("[48,16]");
    decode(QasmTarget.FLAT, counts, "--bit-order=left").assertRefused("--bit-order takes");
    decode(QasmTarget.FLAT, counts, "--bit-order=0,0").assertRefused("each once");
  }

  @Test
  void aPennyLaneFileWhoseWiresStartOutOfOrderNeedsTheOrder() throws IOException {
    String counts = "{\"00\": 48, \"01\": 36, \"10\": 16}";
    decode(QasmTarget.PENNYLANE, counts).assertRefused("first use");
    Files.writeString(
        folder.resolve("c.qasm"), "OPENQASM 3.0;\nqubit[2] q;\nh q[1];\ncx q[1], q[0];\n");
    decode(QasmTarget.PENNYLANE, counts).assertRefused("--bit-order 1,0");
    assertThat(decode(QasmTarget.PENNYLANE, counts, "--json", "--bit-order=1,0").json().get("hits"))
        .hasToString("[48,36]");
  }

  @Test
  void probabilitiesNeedTheirShots() throws IOException {
    String shares = "{\"0x0\": 0.25, \"0x2\": 0.75}";
    decode(QasmTarget.FLAT, shares).assertRefused("--shots N");
    assertThat(decode(QasmTarget.FLAT, shares, "--json", "--shots=1e3").json().get("hits"))
        .hasToString("[250,0]");
    decode(QasmTarget.FLAT, "{\"0x0\": 7}", "--shots=9").assertRefused("holds 7 shots, not 9");
  }

  @Test
  void filesArePooledEachInItsOwnOrderAndNoneTwice() throws IOException {
    String first = "{'jobId': 'a', 'bitOrder': 'qiskit', 'counts': {'01': 30, '10': 10}}";
    Path second = folder.resolve("second.json");
    Files.writeString(
        second, "{'jobIds': ['b'], 'bitOrder': 'braket', 'counts': {'10': 6, '00': 54}}");
    assertThat(decode(QasmTarget.FLAT, first, second, "--json").json().get("hits"))
        .hasToString("[54,36]");
    decode(QasmTarget.FLAT, first.replace("'a'", "'b'"), second).assertRefused("the same job");
    decode(QasmTarget.FLAT, "{'0x0': 7}", folder.resolve("counts.json")).assertRefused("twice");
  }

  @Test
  void aCorrectionNeedsACalibrationOfTheRightSize() throws IOException {
    String counts = "{'0x0': 50, '0x1': 40, '0x2': 10}";
    decode(QasmTarget.FLAT, counts, "--correct-readout").assertRefused("--calibration");
    Path file = Files.writeString(folder.resolve("e.json"), "{'readoutErrors': [[0.1, 0]]}");
    decode(QasmTarget.FLAT, counts, "--calibration", file).assertRefused("of 1 qubits");
    Files.writeString(file, "{'readoutErrors': [[0, 0], [0.1, 0]]}");
    assertThat(
            decode(QasmTarget.FLAT, counts, "--calibration", file, "--json")
                .json()
                .get("magnitudes")
                .get(1)
                .asDouble())
        .isCloseTo(10 * Math.sqrt(0.4 / 0.9), within(1e-12));
  }

  @Test
  void noAcceptedShotIsNotAnAnswerOfZero() throws IOException {
    decode(QasmTarget.FLAT, "{\"0x2\": 75}", "--json")
        .assertRefused("none of the 75 shots", "--amplify");
  }
}
