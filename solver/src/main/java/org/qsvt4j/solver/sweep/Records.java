package org.qsvt4j.solver.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The finished points, one file each. Several processes may add to them at once. */
final class Records {
  private final Path folder;
  private final Grid grid;
  private final ResultTables tables;
  private final SortedMap<Integer, PointResult> finished = new TreeMap<>();

  Records(Path folder, Grid grid, ResultTables tables) throws IOException {
    this.folder = folder;
    this.grid = grid;
    this.tables = tables;
    readNew();
  }

  boolean has(int point) {
    return finished.containsKey(point);
  }

  boolean failed(int point) {
    return has(point) && finished.get(point).status() == PointResult.Status.FAILED;
  }

  void add(int point, PointResult result) throws IOException {
    ObjectNode json = SweepJson.create();
    grid.point(point).forEach(json.putObject("point")::put);
    json.put("status", result.status().toString()).put("message", result.message());
    result.values().forEach(json.putObject("values")::put);
    result.seconds().forEach(json.putObject("seconds")::put);
    SweepJson.write(file(point), json);
    finished.put(point, result);
  }

  void discard(List<Integer> points) throws IOException {
    for (int point : points) {
      if (finished.remove(point) != null) {
        Files.deleteIfExists(file(point));
      }
    }
  }

  /**
   * Writes the tables. Another task's newer tables may be replaced by these, so they are written
   * again until no point has come in meanwhile: the last writer then has them all, without a lock.
   */
  void publish() throws IOException {
    readNew();
    do {
      tables.write(finished);
    } while (readNew());
  }

  Tally tally(int skipped, Optional<String> job) {
    return new Tally(
        grid.size(),
        skipped,
        count(PointResult.Status.OK),
        count(PointResult.Status.INACCURATE),
        count(PointResult.Status.FAILED),
        job);
  }

  private int count(PointResult.Status status) {
    return (int) finished.values().stream().filter(result -> result.status() == status).count();
  }

  /** A record that a crash left damaged is passed over, so its point is solved again. */
  private boolean readNew() throws IOException {
    List<Integer> points;
    try (Stream<Path> files = Files.list(folder)) {
      points =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.matches("\\d{5}\\.json"))
              .map(name -> Integer.valueOf(name.substring(0, name.indexOf('.'))))
              .filter(point -> point < grid.size() && !has(point))
              .toList();
    }
    int before = finished.size();
    for (int point : points) {
      SweepJson.read(file(point))
          .filter(json -> texts(json.path("point")).equals(grid.point(point)))
          .flatMap(Records::parse)
          .ifPresent(result -> finished.put(point, result));
    }
    return finished.size() > before;
  }

  private static Optional<PointResult> parse(JsonNode json) {
    return Arrays.stream(PointResult.Status.values())
        .filter(status -> status.toString().equals(json.path("status").asText()))
        .map(
            status ->
                new PointResult(
                    status,
                    texts(json.path("values")),
                    texts(json.path("seconds")),
                    json.path("message").asText()))
        .findFirst();
  }

  private static Map<String, String> texts(JsonNode json) {
    Map<String, String> texts = new LinkedHashMap<>();
    json.forEachEntry((key, value) -> texts.put(key, value.asText()));
    return texts;
  }

  private Path file(int point) {
    return folder.resolve(String.format(Locale.ROOT, "%05d.json", point));
  }
}
