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
  void noAcceptedShotIsNotAnAnswerOfZero() throws IOException {
    decode(QasmTarget.FLAT, "{\"0x2\": 75}", "--json")
        .assertRefused("none of the 75 shots", "--amplify");
  }
}
