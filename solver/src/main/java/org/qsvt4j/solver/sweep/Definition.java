package org.qsvt4j.solver.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What makes a sweep the same as another: the content of sweep.json. */
final class Definition {
  private final List<InputFile> inputs;
  private final ObjectNode json = SweepJson.create();

  Definition(Grid grid, Map<String, String> settings, List<InputFile> inputs) {
    this.inputs = inputs;
    ArrayNode axes = json.putArray("grid");
    grid.axes()
        .forEach(
            (key, values) -> {
              ObjectNode axis = axes.addObject().put("key", key);
              values.forEach(axis.putArray("values")::add);
              grid.leader(key).ifPresent(leader -> axis.put("stepsWith", leader));
            });
    new TreeMap<>(settings).forEach(json.putObject("settings")::put);
    ArrayNode files = json.putArray("inputs");
    inputs.forEach(
        input ->
            files.addObject().put("path", input.path().toString()).put("sha256", input.sha256()));
  }

  List<Path> inputs() {
    return inputs.stream().map(InputFile::path).toList();
  }

  void write(Path file) throws IOException {
    SweepJson.write(file, json);
  }

  /** Names the first thing in which a stored definition differs. An input's path is not one. */
  Optional<String> difference(JsonNode stored) {
    if (!json.get("grid").equals(stored.path("grid"))) {
      return Optional.of("it varies " + describe(stored.path("grid")));
    }
    Set<String> keys = new TreeSet<>();
    json.get("settings").fieldNames().forEachRemaining(keys::add);
    stored.path("settings").fieldNames().forEachRemaining(keys::add);
    for (String key : keys) {
      JsonNode before = stored.path("settings").path(key);
      JsonNode now = json.get("settings").path(key);
      if (!before.equals(now)) {
        return Optional.of(
            key + " was " + before.asText("not given") + ", and is now " + now.asText("not given"));
      }
    }
    if (stored.path("inputs").size() != inputs.size()) {
      return Optional.of(
          "it read " + stored.path("inputs").size() + " input files, and not " + inputs.size());
    }
    return IntStream.range(0, inputs.size())
        .filter(
            k ->
                !stored
                    .path("inputs")
                    .path(k)
                    .path("sha256")
                    .asText()
                    .equals(inputs.get(k).sha256()))
        .mapToObj(k -> "the content of " + inputs.get(k).path() + " is not what it read")
        .findFirst();
  }

  void requireUnchangedInputs() throws IOException {
    for (InputFile input : inputs) {
      if (input.changed()) {
        throw new IOException(
            input.path()
                + " changed while the sweep ran; restore it and run again, or start in another folder");
      }
    }
  }

  private static String describe(JsonNode axes) {
    return axes.valueStream()
        .map(
            axis ->
                axis.path("values")
                    .valueStream()
                    .map(JsonNode::asText)
                    .collect(
                        Collectors.joining(
                            ",",
                            axis.path("key").asText() + "=",
                            axis.has("stepsWith")
                                ? " together with " + axis.get("stepsWith").asText()
                                : "")))
        .collect(Collectors.joining(" and "));
  }
}
