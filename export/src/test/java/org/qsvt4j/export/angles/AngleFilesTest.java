package org.qsvt4j.export.angles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qsvt4j.estimation.Angles;
import org.qsvt4j.estimation.Convention;
import org.qsvt4j.estimation.Metaparameters;

class AngleFilesTest {
  @TempDir private Path folder;

  private static String sample(String name) throws IOException {
    try (InputStream in = AngleFilesTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.json"), text);
  }

  private static double[] theta(Angles angles) {
    return AngleWindow.all(angles, Convention.THETA).read(0, (int) angles.size());
  }

  @Test
  void opensTheStoredSamples() throws IOException {
    Angles angles = AngleFiles.read(file(sample("angles-v1.json")));
    assertThat(angles.kappa()).isEqualTo(2);
    assertThat(angles.polynomialAt(0.7)[0] * 2 * 0.7 / angles.eta()).isCloseTo(1, within(0.01));
    Metaparameters stored = AngleFiles.readMetaparameters(file(sample("metaparameters-v1.json")));
    assertThat(stored.positivePeak(100)).isCloseTo(0.125 / 100, within(1e-5));
  }

  @ParameterizedTest
  @EnumSource
  void randomAnglesSurviveARoundTrip(Convention convention) throws IOException {
    Random random = new Random(convention.ordinal());
    for (int trial = 0; trial < 8; trial++) {
      Angles angles =
          Angles.forInversion(1 + 20 * random.nextDouble(), 0.1 * random.nextDouble() + 1e-6);
      AngleFiles.write(folder.resolve("a.JSON"), angles, convention);
      Angles back = AngleFiles.read(folder.resolve("a.JSON"));
      assertThat(back.target()).isEqualTo(angles.target());
      assertThat(theta(back))
          .containsExactly(theta(angles), within(convention == Convention.THETA ? 0 : 1e-15));
    }
  }

  @Test
  void theNumberFormatsHoldEveryBit() throws IOException {
    Angles angles = Angles.forInversion(2000, 1e-6);
    AngleWindow window = AngleWindow.of(angles, Convention.THETA, 5, 20_005);
    double[] expected = Arrays.copyOfRange(theta(angles), 5, 20_005);
    AngleFiles.write(folder.resolve("a.txt"), window);
    assertThat(
            Files.readAllLines(folder.resolve("a.txt")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray())
        .isEqualTo(expected);
    AngleFiles.write(folder.resolve("a.npy"), window);
    byte[] bytes = Files.readAllBytes(folder.resolve("a.npy"));
    double[] written = new double[expected.length];
    ByteBuffer.wrap(bytes)
        .position(bytes.length - 8 * written.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asDoubleBuffer()
        .get(written);
    assertThat(written).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true"})
  void readsAnyEncoding(String charset, boolean mark) throws IOException {
    double[] expected = theta(AngleFiles.read(file(sample("angles-v1.json"))));
    assertThat(theta(AngleFiles.read(encoded("angles-v1.json", charset, mark))))
        .isEqualTo(expected);
    assertThat(
            AngleFiles.readMetaparameters(encoded("metaparameters-v1.json", charset, mark)).eta())
        .isEqualTo(0.125);
  }

  private Path encoded(String name, String charset, boolean mark) throws IOException {
    String text = (mark ? "\uFEFF" : "") + sample(name).replace("\n", "\r\n");
    return Files.write(folder.resolve(name), text.getBytes(Charset.forName(charset)));
  }

  @Test
  void readsAFileThatAnotherToolRewrote() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    Map<Object, Object> sorted =
        new TreeMap<>((Map<?, ?>) mapper.readValue(sample("angles-v1.json"), Map.class));
    sorted.put("about", Map.of("angles", List.of("mine")));
    sorted.put("degree", 9.0);
    sorted.put("convention", "Phi");
    Path zipped = folder.resolve("a.json.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
      mapper.writeValue(out, sorted);
    }
    assertThat(theta(AngleFiles.read(zipped)))
        .isEqualTo(theta(AngleFiles.read(file(sample("angles-v1.json")))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "\"formatVersion\" : 1|\"formatVersion\" : 2|use a newer qsvt4j",
        "\"formatVersion\" : 1,|` `|'formatVersion' is missing",
        "\"kappa\" : 2.0|\"kappa\" : \"2\"|'kappa' must be a number",
        "\"kappa\" : 2.0|\"kappa\" : null|not null",
        "\"kappa\" : 2.0|\"kappa\" : 1e999|finite",
        "\"kappa\" : 2.0|\"kappa\" : 2, \"kappa\" : 3|appears twice",
        "\"kappa\" : 2.0|\"kappa\" : 2,0|not valid JSON at line 3",
        "\"degree\" : 9|\"degree\" : 4000000000001|the file holds 10",
        "\"degree\" : 9|\"degree\" : 9.5|whole number",
        "\"from\" : 0|\"from\" : 3|with all its angles",
        "\"phi\"|\"qsp\"|one of [theta, phi, wx, pennylane]",
        "\"phi\"|\"theta\"|out of range",
        "\"phi\"|\"pennylane\"|convention pennylane",
        "\"exact\"|\"auto\"|not auto",
        "[|[[],|entry 0 is no number",
        "}|}{}|more after"
      })
  void namesTheFault(String from, String to, String cause) throws IOException {
    Path file = file(sample("angles-v1.json").replace(from, to));
    assertThatThrownBy(() -> AngleFiles.read(file))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith(file + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void tellsTheTwoKindsOfFileApart() {
    assertThatThrownBy(() -> AngleFiles.read(file(sample("metaparameters-v1.json"))))
        .hasMessageContaining("holds metaparameters");
    assertThatThrownBy(() -> AngleFiles.readMetaparameters(file(sample("angles-v1.json"))))
        .hasMessageContaining("holds angles");
    assertThatThrownBy(() -> AngleFiles.read(folder.resolve("a.npy")))
        .hasMessageContaining("write the angles as .json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"angles-v1.json", "metaparameters-v1.json"})
  void everyTruncationIsRefused(String name) throws IOException {
    String text = sample(name).strip();
    for (int length = 0; length < text.length(); length++) {
      Path file = file(text.substring(0, length));
      assertThatThrownBy(() -> open(name, file))
          .isInstanceOf(IOException.class)
          .hasMessageStartingWith(file + ": ");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"angles-v1.json", "metaparameters-v1.json"})
  void randomDamageGivesFiniteAnglesOrOneClearLine(String name) throws IOException {
    Random random = new Random(8);
    String[] pieces = {
      "", "-", "e", "9", "0", ",", "[", "]", "{", "}", "\"", ":", "null", "1e400", "é", "\\"
    };
    for (int trial = 0; trial < 500; trial++) {
      StringBuilder text = new StringBuilder(sample(name));
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(4), pieces[random.nextInt(pieces.length)]);
      Path file = file(text.toString());
      try {
        assertThat(open(name, file)).isFinite();
      } catch (IOException e) {
        assertThat(e.getMessage().replace(file + ": ", ""))
            .matches("[ -~]+")
            .doesNotContain("Exception", "jackson", "`");
      }
    }
  }

  private static double open(String name, Path file) throws IOException {
    return name.startsWith("angles")
        ? AngleFiles.read(file).get(0)
        : AngleFiles.readMetaparameters(file).positivePeak(50);
  }
}
