package org.qsvt4j.solver.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  private static final Grid GRID =
      Grid.of("n", List.of("1", "2", "3")).and("m", List.of("10", "20"));
  private static final String TABLE =
      """
      n,m,status,product,message
      1,10,ok,10,
      1,20,ok,20,
      2,10,ok,20,
      2,20,ok,40,
      3,10,ok,30,
      3,20,ok,60,
      """;

  @TempDir Path folder;
  private final List<Map<String, String>> solved = new CopyOnWriteArrayList<>();

  private PointResult multiply(Map<String, String> point) {
    solved.add(point);
    int product = Integer.parseInt(point.get("n")) * Integer.parseInt(point.get("m"));
    return new PointResult(
        PointResult.Status.OK, Map.of("product", "" + product), Map.of("total", "0.5"), "");
  }

  private Sweep sweep(Path... inputs) throws IOException {
    return Sweep.of(folder, GRID, Map.of("error", "0.1"), List.of(inputs));
  }

  @Test
  void rowsComeInGridOrderAndARerunSolvesNothing() throws IOException {
    assertThat(sweep().run(this::multiply, 4))
        .isEqualTo(new Tally(6, 0, 6, 0, 0, Optional.empty()));
    assertThat(sweep().results()).hasContent(TABLE);
    assertThat(folder.resolve("timings.csv")).content().startsWith("n,m,total\n1,10,0.5\n");
    Files.delete(sweep().results());
    assertThat(sweep().run(this::multiply, 1).skipped()).isEqualTo(6);
    assertThat(solved).hasSize(6);
    assertThat(sweep().results()).hasContent(TABLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=2+3.csv",
        "+A1",
        "-2+3",
        "@SUM(1)",
        "\t1",
        "\r1",
        " =1",
        "\u00a0-x",
        "＝1",
        "'=1"
      })
  void textThatASpreadsheetWouldRunStaysTextInEveryCell(String text) throws IOException {
    Map<String, String> cell = Map.of(text + "2", text);
    Sweep.of(folder, Grid.of(text, List.of(text)), Map.of(), List.of())
        .run(point -> new PointResult(PointResult.Status.OK, cell, cell, text), 1);
    for (String table : List.of("results.csv", "timings.csv")) {
      try (CSVParser csv =
          CSVParser.parse(Files.readString(folder.resolve(table)), CSVFormat.RFC4180)) {
        assertThat(csv.stream().flatMap(CSVRecord::stream))
            .contains("'" + text, "'" + text + "2")
            .isSubsetOf("'" + text, "'" + text + "2", "status", "ok", "message");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-3", "+1.5", "-.5e-7", "-1.0E10", "-Infinity", "a=1", "it's", ""})
  void numbersAndPlainTextAreWrittenAsTheyAre(String text) {
    assertThat(CsvCell.of(text)).isEqualTo(text);
  }

  @Test
  void aFailedPointIsRecordedAndRetriedOnRequest() throws IOException {
    PointSolver picky =
        point -> {
          if (point.get("n").equals("1")) {
            throw new IOException("no \"one\",\nplease");
          }
          return multiply(point);
        };
    assertThat(sweep().run(picky, 2).failed()).isEqualTo(2);
    assertThat(sweep().results())
        .content()
        .contains("1,10,failed,,\"no \"\"one\"\",\nplease\"\n", "3,20,ok,60,");
    assertThat(sweep().run(this::multiply, 2).failed()).isEqualTo(2);
    assertThat(sweep().withRetryOfFailed().run(this::multiply, 2).skipped()).isEqualTo(4);
    assertThat(sweep().results()).hasContent(TABLE);
  }

  @Test
  void aPointThatRunsOutOfMemoryBesideOthersIsTriedAlone() throws IOException {
    AtomicInteger tries = new AtomicInteger();
    PointSolver hungry =
        point -> {
          if (point.equals(GRID.point(5))
              || (point.equals(GRID.point(0)) && tries.incrementAndGet() == 1)) {
            throw new OutOfMemoryError();
          }
          return multiply(point);
        };
    assertThat(sweep().run(hungry, 2).failed()).isEqualTo(1);
    assertThat(sweep().results()).content().contains("1,10,ok,10,", "3,20,failed,,out of memory");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{\"formatVersion\": 1, \"sta",
        "\0\0\0\0\0\0\0\0",
        "[]",
        "{\"formatVersion\": 1}"
      })
  void aDamagedRecordIsSolvedAgain(String content) throws IOException {
    sweep().run(this::multiply, 1);
    Files.writeString(folder.resolve("points/00002.json"), content);
    assertThat(sweep().run(this::multiply, 1).skipped()).isEqualTo(5);
    assertThat(sweep().results()).hasContent(TABLE);
  }

  @Test
  void aDifferentSweepIsRefusedWithTheDifference() throws IOException {
    sweep().run(this::multiply, 1);
    assertThatThrownBy(
            () -> Sweep.of(folder, GRID, Map.of("error", "0.2"), List.of()).run(this::multiply, 1))
        .hasMessageContaining("different sweep: error was 0.1, and is now 0.2");
    assertThatThrownBy(
            () ->
                Sweep.of(folder, Grid.of("n", List.of("1")), Map.of("error", "0.1"), List.of())
                    .run(this::multiply, 1))
        .hasMessageContaining("it varies n=1,2,3 and m=10,20");
    assertThat(sweep().results()).hasContent(TABLE);
  }

  @Test
  void anInputIsKnownByItsContent(@TempDir Path data) throws IOException {
    Path input = Files.writeString(data.resolve("a.txt"), "1");
    sweep(input).run(this::multiply, 1);
    Path moved = Files.move(input, data.resolve("b.txt"));
    assertThat(sweep(moved).run(this::multiply, 1).skipped()).isEqualTo(6);
    Files.writeString(moved, "2");
    assertThatThrownBy(() -> sweep(moved).run(this::multiply, 1))
        .hasMessageContainingAll("different sweep", "b.txt");
  }

  @Test
  void anInputThatChangesDuringTheRunStopsIt(@TempDir Path data) throws IOException {
    Path input = Files.writeString(data.resolve("a.txt"), "1");
    PointSolver meddler =
        point -> {
          Files.writeString(input, "22");
          return multiply(point);
        };
    assertThatThrownBy(() -> sweep(input).run(meddler, 1))
        .hasMessageContaining("changed while the sweep ran");
    assertThat(folder.resolve("points")).isEmptyDirectory();
  }

  @Test
  void aSecondRunAtOnceIsRefused() throws IOException {
    Tally tally =
        sweep()
            .run(
                point -> {
                  assertThatThrownBy(() -> sweep().run(this::multiply, 1))
                      .hasMessageContaining("another sweep is running");
                  return multiply(point);
                },
                1);
    assertThat(tally.ok()).isEqualTo(6);
  }

  @Test
  void someoneElsesResultsAreLeftAlone() throws IOException {
    Files.writeString(folder.resolve("results.csv"), "mine");
    assertThatThrownBy(() -> sweep().run(this::multiply, 1))
        .hasMessageContaining("already holds results.csv");
    assertThat(folder.resolve("results.csv")).hasContent("mine");
  }

  @Test
  void tasksThatEndTogetherLeaveTheWholeTable() throws Exception {
    sweep().run(this::multiply, 1);
    for (int round = 0; round < 10; round++) {
      CyclicBarrier together = new CyclicBarrier(GRID.size());
      List<FutureTask<Tally>> tasks = new ArrayList<>();
      for (int k = 0; k < GRID.size(); k++) {
        Files.delete(folder.resolve("points/0000" + k + ".json"));
        List<Integer> share = List.of(k);
        tasks.add(
            new FutureTask<>(
                () -> {
                  together.await(1, TimeUnit.MINUTES);
                  return sweep().runTask(share, this::multiply);
                }));
      }
      tasks.forEach(task -> new Thread(task).start());
      for (var task : tasks) {
        assertThat(task.get().skipped()).isZero();
      }
      assertThat(sweep().results()).hasContent(TABLE);
    }
  }

  @Test
  void aStoredFolderOpensAndANewerOneIsRefused() throws Exception {
    Files.createDirectory(folder.resolve("points"));
    for (String name : List.of("sweep.json", "points/00003.json")) {
      try (var in = SweepTest.class.getResourceAsStream("version1/" + name)) {
        Files.copy(in, folder.resolve(name));
      }
    }
    assertThat(sweep().run(this::multiply, 1).skipped()).isEqualTo(1);
    assertThat(sweep().results()).hasContent(TABLE);
    for (String name : List.of("points/00003.json", "sweep.json")) {
      Files.writeString(folder.resolve(name), "{\"formatVersion\": 2}");
      assertThatThrownBy(() -> sweep().run(this::multiply, 1))
          .hasMessageContainingAll(name, "formatVersion 2", "newer");
    }
  }
}
