package org.qsvt4j.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qsvt4j.linalg.internal.Quoted;

/** Reads a Braket task's results.json, and the same fields under the names that its SDK uses. */
final class BraketCounts {
  private BraketCounts() {}

  static boolean recognizes(JsonNode json) {
    return json.path(0).isArray()
        || Stream.of("measurements", "measurementCounts", "measurementProbabilities")
            .anyMatch(key -> !field(json, key).isMissingNode());
  }

  static Counts parse(JsonNode json) {
    JsonNode shots =
        json.has("shots") ? json.get("shots") : field(json, "taskMetadata").path("shots");
    JsonNode rows = json.isArray() ? json : field(json, "measurements");
    Map<String, Long> table;
    if (field(json, "measurementCounts").isObject()) {
      table =
          CountsReader.table(field(json, "measurementCounts"), 0)
              .withBitOrder(BitOrder.BRAKET)
              .table();
    } else if (!rows.isEmpty()) {
      table = tally(rows);
    } else {
      table = apportion(field(json, "measurementProbabilities"), shots);
    }
    // A device may return fewer shots than were asked for, so the stated number is not checked.
    Counts counts = new Counts(table, Optional.of(BitOrder.BRAKET), true);
    JsonNode qubits = field(json, "measuredQubits");
    return qubits.isMissingNode() ? counts : inQubitOrder(counts, qubits);
  }

  private static JsonNode field(JsonNode json, String camelCase) {
    String snakeCase = camelCase.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    String key = json.hasNonNull(camelCase) ? camelCase : snakeCase;
    return json.hasNonNull(key) ? json.get(key) : MissingNode.getInstance();
  }

  private static Map<String, Long> tally(JsonNode rows) {
    Map<String, Long> table = new HashMap<>();
    for (JsonNode row : rows) {
      String bits = row.valueStream().map(JsonNode::asText).collect(Collectors.joining());
      if (!row.isArray() || bits.length() != row.size()) {
        throw new IllegalArgumentException("each measurement must be a list of zeros and ones");
      }
      table.merge(bits, 1L, Long::sum);
    }
    return table;
  }

  /** Rounds the running sum, so that each count is within one of its share and no shot is lost. */
  private static Map<String, Long> apportion(JsonNode probabilities, JsonNode statedShots) {
    if (!probabilities.isObject() || !statedShots.isNumber()) {
      throw new IllegalArgumentException(
          "it has neither measurements, nor probabilities with a number of shots");
    }
    long shots = CountsReader.whole(statedShots, "shots");
    double total =
        probabilities
            .valueStream()
            .mapToDouble(p -> (p.isNumber() && p.doubleValue() >= 0) ? p.doubleValue() : Double.NaN)
            .sum();
    if (!(Math.abs(total - 1) < 1e-2)) {
      throw new IllegalArgumentException(
          "its probabilities must be numbers from 0 up that add up to 1");
    }
    Map<String, Long> table = new HashMap<>();
    double sum = 0;
    long given = 0;
    for (Map.Entry<String, JsonNode> outcome : probabilities.properties()) {
      sum += outcome.getValue().doubleValue();
      long count = Math.round(sum / total * shots) - given;
      table.put(outcome.getKey(), count);
      given += count;
    }
    return table;
  }

  /** Position k of a bit string belongs to the k-th measured qubit. */
  private static Counts inQubitOrder(Counts counts, JsonNode measured) {
    List<Integer> qubits = measured.valueStream().map(qubit -> qubit.asInt(-1)).toList();
    int[] position = IntStream.range(0, counts.bits()).map(qubits::indexOf).toArray();
    if (qubits.size() != position.length || Arrays.stream(position).anyMatch(k -> k < 0)) {
      throw new IllegalArgumentException(
          "its measured qubits must be 0 to "
              + (position.length - 1)
              + ", not "
              + Quoted.of(measured.toString()));
    }
    Map<String, Long> table = new HashMap<>();
    counts
        .table()
        .forEach(
            (bits, count) -> {
              StringBuilder ordered = new StringBuilder();
              Arrays.stream(position).forEach(k -> ordered.append(bits.charAt(k)));
              table.put(ordered.toString(), count);
            });
    return new Counts(table, counts.bitOrder(), true);
  }
}
