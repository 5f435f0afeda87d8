package org.qsvt4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.qsvt4j.export.CircuitManifest;
import org.qsvt4j.export.QasmTarget;

/** The read-outs through export, run and decode. For a.csv and b.csv, x = (1, −0.4). */
class ReadoutCommandTest {
  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "3,0\n4,5\n");
    Files.writeString(folder.resolve("b.csv"), "3\n2\n");
    Files.writeString(folder.resolve("c.csv"), "1\n2\n");
    Files.writeString(folder.resolve("x.csv"), "1\n-0.4\n");
    Files.writeString(folder.resolve("m.txt"), "Z 2\nX 1\n");
    Files.writeString(folder.resolve("long.csv"), "1\n2\n3\n");
  }

  /** Runs a command line, in which each word with an extension is a file of the folder. */
  private Cli run(String line) {
    return Cli.run(
        Arrays.stream(line.split(" +"))
            .map(word -> word.matches("\\w+\\.[a-z]+") ? folder.resolve(word) : word)
            .toArray());
  }

  private void sample(String name, String options) throws IOException {
    run("export a.csv b.csv --json --error 1e-3 --out " + name + ".qasm " + options).json();
    run("run " + name + ".qasm --json --shots 1e9 --seed 1 --out " + name + "_counts.json").json();
  }

  private Cli decode(String name, String options) {
    return run("decode " + name + "_counts.json --manifest " + name + ".json " + options);
  }

  @ParameterizedTest
  @EnumSource(QasmTarget.class)
  void everyTargetGivesEveryAnswer(QasmTarget target) throws IOException {
    for (String algorithm : new String[] {"inversion", "reflection"}) {
      String options = "--target " + target + " --algorithm " + algorithm + " --readout ";
      sample("s", options + "signed");
      JsonNode signed = decode("s", "--json").json();
      assertThat(signed.at("/x/0/re").asDouble()).isCloseTo(1, within(2e-3));
      assertThat(signed.at("/x/1/re").asDouble()).isCloseTo(-0.4, within(2e-3));
      sample("o", options + "overlap --with c.csv");
      assertThat(decode("o", "--json").json().at("/value/re").asDouble())
          .isCloseTo(0.2, within(4e-3));
      sample("e", options + "expectation --with m.txt");
      JsonNode expectation = decode("e", "--json").json();
      assertThat(expectation.at("/value/re").asDouble()).isCloseTo(0.88, within(4e-3));
      assertThat(expectation.at("/normalizedValue/re").asDouble())
          .isCloseTo(0.88 / 1.16, within(4e-3));
      assertThat(expectation.get("standardError").asDouble()).isBetween(1e-5, 1e-3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'',circuit,",
    "--amplify 1,emulation,an emulation",
    "--algorithm reflection,classical,the classical solution",
    "--algorithm reflection --norm 1.2 --no-classical,emulation,an emulation"
  })
  void aScaleThatIsNotFromTheCountsIsAnnounced(String options, String source, String note)
      throws IOException {
    sample("s", "--readout signed --kappa 3.1 " + options);
    assertThat(decode("s", "--json").json().get("scaleSource").asText()).isEqualTo(source);
    assertThat(decode("s", "").out())
        .containsPattern(note == null ? "Norm of x .*\\RNote" : "Scale .*" + note);
  }

  @Test
  void withoutAScaleTheAnswerIsThatOfTheUnitVector() throws IOException {
    sample("s", "--readout signed --amplify 1");
    Path manifest = folder.resolve("s.json");
    Files.writeString(
        manifest,
        Files.readString(manifest)
            .replace("\"emulation\"", "\"unknown\"")
            .replaceFirst("\"scale\" : \\{[^}]*}", "\"scale\" : null"));
    JsonNode decoded = decode("s", "--json").json();
    assertThat(decoded.at("/x/1/re").asDouble()).isCloseTo(-0.4 / Math.sqrt(1.16), within(2e-3));
    assertThat(decoded.get("norm").isNull()).isTrue();
  }

  @Test
  void countsOfAnotherReadoutAreRefusedEvenWithoutTheirId() throws IOException {
    sample("m", "");
    sample("s", "--readout signed");
    sample("o", "--readout overlap --with c.csv");
    sample("other", "--readout overlap --with b.csv");
    run("decode m_counts.json --manifest s.json").assertRefused("3 bits", "4 qubits");
    run("decode other_counts.json --manifest o.json").assertRefused("circuitId", "--force");
    Cli forced = run("decode other_counts.json --manifest o.json --force --json");
    assertThat(forced.json().has("value")).isTrue();
    assertThat(forced.err()).contains("warning", "circuitId");
    for (Path file : Stream.of("s_counts.json", "o_counts.json").map(folder::resolve).toList()) {
      Files.writeString(file, Files.readString(file).replace("circuitId", "note"));
    }
    run("decode s_counts.json --manifest o.json").assertRefused("another circuit or read-out");
    run("decode o_counts.json --manifest s.json").assertRefused("another circuit or read-out");
    assertThat(decode("s", "--json").err()).isEmpty();
  }

  @Test
  void theEntriesAreSavedAndDrawnBesideAReference() throws IOException {
    sample("s", "--readout signed");
    JsonNode decoded = decode("s", "--json --reference x.csv --out y.csv --plot y.svg").json();
    assertThat(decoded.get("relativeError").asDouble()).isLessThan(2e-3);
    assertThat(folder.resolve("y.csv"))
        .content()
        .startsWith("index,re,im,standardError,")
        .endsWith(",-0.4,0.0\n");
    assertThat(folder.resolve("y.svg")).content().contains("reference", "standard error");
    decode("s", "--reference long.csv").assertRefused("3 entries, but x has 2");
    sample("o", "--readout overlap --with c.csv");
    decode("o", "--plot o.svg").assertRefused("one number");
    decode("o", "--json --out o.csv").json();
    assertThat(folder.resolve("o.csv"))
        .content()
        .startsWith("quantity,re,im,")
        .contains("\nvalue,0.");
  }

  @Test
  void anExpectationIsDecodedAtAnySize() throws IOException {
    Files.writeString(folder.resolve("big.txt"), "I".repeat(40) + " 2\n" + "X".repeat(40) + " 1\n");
    Files.writeString(folder.resolve("z.txt"), "Z".repeat(40) + " 3\n");
    JsonNode costs =
        run("export big.txt --kappa 3.1 --error 0.1 --readout expectation --with z.txt --out e.qasm --json")
            .json();
    assertThat(costs.get("shotsAtMost").asDouble()).isBetween(100.0, 1e4);
    CircuitManifest manifest = CircuitManifest.read(folder.resolve("e.json"));
    long test = 1L << manifest.details().registers().get("test").get(0);
    Files.writeString(
        folder.resolve("e_counts.json"),
        String.format("{'0x%x': 75, '0x%x': 25, '0x%x': 900}", 1L << 39, test + 5, 1L << 40));
    assertThat(manifest.entries()).isEqualTo(1L << 40);
    assertThat(decode("e", "--json").json().at("/normalizedValue/re").asDouble())
        .isCloseTo(1.5, within(1e-2));
  }

  @Test
  void countsNeverReplaceTheirManifest() throws IOException {
    sample("s", "--readout signed");
    run("run s.qasm --shots 10 --out s.json").assertRefused("would replace");
  }

  @Test
  void theShotsThatResourcesNamesGiveThePrecision() throws IOException {
    String question = "--readout expectation --with m.txt";
    long shots =
        run("resources a.csv b.csv --json --error 1e-3 --precision 0.01 " + question)
            .json()
            .get("shots")
            .asLong();
    sample("e", question);
    run("run e.qasm --json --seed 1 --out e_counts.json --shots " + shots).json();
    assertThat(decode("e", "--json").json().get("standardError").asDouble() / 0.88)
        .isCloseTo(0.01, within(2e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "--readout overlap,needs the vector c",
    "--readout signed --with c.csv,takes no --with",
    "--with c.csv,takes no --with",
    "--readout overlap --with long.csv,'has 3 entries, but x has 2'",
    "--readout expectation --with long.csv,'is 3 x 1, but x has 2'",
    "--readout signed --part oracle,takes no --readout",
    "--precision 0,must be positive",
    "--readout phases,takes one of"
  })
  void aMistakeIsNamedBeforeAnythingIsWritten(String options, String cause) {
    run("export a.csv b.csv --out c.qasm " + options).assertRefused(cause);
    assertThat(folder.resolve("c.qasm")).doesNotExist();
  }
}
