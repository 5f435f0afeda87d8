package org.qsvt4j.linalg.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedSamplesTest {
  private static final Map<String, String> EXPECTED =
      Map.ofEntries(
          Map.entry("real", "4 -1.5 0 .25 / 2 5 -1 0 / 0 0 6 1024 / -.125 0 3 7"),
          Map.entry("complex", "4:1 -1.5 0:-2 .25 / 2 5:-.5 -1 0 / 0 0 6 1024:3 / -.125 0 3:1 7"),
          Map.entry("whole", "4 1 0 2 / 2 5 1 0 / 0 0 6 100 / 1 0 3 7"),
          Map.entry("negative", "-4 -1 0 -2 / -2 -5 -1 0 / 0 0 -6 -100 / -1 0 -3 -7"),
          Map.entry("pattern", "1 1 0 1 / 1 1 1 0 / 0 0 1 1 / 1 0 1 1"),
          Map.entry("tall", "4 -1.5 / 2 5 / 0 0 / -.125 0"),
          Map.entry("symmetric", "8 .5 0 .125 / .5 10 -1 0 / 0 -1 12 1027 / .125 0 1027 14"),
          Map.entry("skew", "0 -3.5 0 .375 / 3.5 0 -1 0 / 0 1 0 1021 / -.375 0 -1021 0"),
          Map.entry(
              "hermitian", "8 .5 0:-2 .125 / .5 10 -1 0 / 0:2 -1 12 1027:2 / .125 0 1027:-2 14"),
          Map.entry("diagonal", "1 0 0 / 0 2 0 / 0 0 4"),
          Map.entry("wideDiagonal", "1:2 0 0 / 0 1:2 0"),
          Map.entry("permutation", "0 0 1 / 1 0 0 / 0 1 0"),
          Map.entry("shortHermitian", "2 1:-3 / 1:3 4"),
          Map.entry("scalar", "3"),
          Map.entry("rangeVector", "0 .1 .2 .3"),
          Map.entry("fallingVector", "7 5 3 1"),
          Map.entry("foundVector", "1 2 4"),
          Map.entry(
              "longVector",
              IntStream.range(0, 30)
                  .mapToObj(k -> k / 8.0 + ":1")
                  .collect(Collectors.joining(" "))),
          Map.entry("realVector", "0 -1 6 3"),
          Map.entry("complexVector", "4:1 -1.5 0:-2 .25"));

  @TempDir Path folder;

  @Test
  void eachSampleGivesItsMatrixOrSaysWhyNot() throws IOException {
    SoftAssertions softly = new SoftAssertions();
    Map<String, byte[]> samples = Samples.all();
    for (Map.Entry<String, byte[]> sample : samples.entrySet()) {
      String kind = sample.getKey().substring(0, sample.getKey().indexOf('/'));
      Path file = Files.write(folder.resolve(sample.getKey().replace('/', '-')), sample.getValue());
      Object read = outcome(file, kind.endsWith("Vector"));
      switch (kind) {
        case "ambiguous" ->
            softly.assertThat(read.toString()).startsWith(file + ": ").contains("is ambiguous");
        case "refused" -> softly.assertThat(read.toString()).startsWith(file + ": ");
        case "system" -> {
          List<String> warnings = new ArrayList<>();
          StoredSystem system = MatrixFiles.readSystem(file, warnings::add);
          softly
              .assertThat(List.of(read, system.matrix()))
              .as(sample.getKey())
              .containsOnly(Samples.matrix(EXPECTED.get("real")));
          softly
              .assertThat(
                  List.of(outcome(file, true), Samples.asRow(system.rightHandSide().orElseThrow())))
              .as(sample.getKey())
              .containsOnly(Samples.matrix(EXPECTED.get("realVector")));
          softly.assertThat(warnings).isEmpty();
        }
        default ->
            softly
                .assertThat(read)
                .as(sample.getKey())
                .isEqualTo(Samples.matrix(EXPECTED.get(kind)));
      }
    }
    softly.assertAll();
    assertThat(samples).hasSizeGreaterThan(400);
  }

  private static Object outcome(Path file, boolean vector) {
    try {
      return vector ? Samples.asRow(MatrixFiles.readVector(file)) : MatrixFiles.readMatrix(file);
    } catch (IllegalArgumentException | IOException e) {
      return e.getMessage();
    }
  }
}
