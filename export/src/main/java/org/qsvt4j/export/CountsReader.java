package org.qsvt4j.export;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.qsvt4j.linalg.internal.Quoted;
import org.qsvt4j.linalg.internal.TextInput;

/** Tells the forms of a counts file apart, and reads those that are a table or a list of shots. */
final class CountsReader {
  private static final int MAX_BITS = 1 << 12;

  private CountsReader() {}

  static Counts read(Path file) throws IOException {
    try (BufferedReader in = TextInput.open(file)) {
      return parse(
          new ObjectMapper()
              .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
              // Python prints a dict with single quotes, and NaN where a result has one.
              .enable(JsonParser.Feature.ALLOW_SINGLE_QUOTES)
              .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature())
              .readTree(in));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      String cause =
          e.getOriginalMessage().startsWith("Duplicate")
              ? "a key is repeated"
              : "it is not valid JSON";
      throw new IOException("cannot read counts from " + file + ": " + cause + line, e);
    } catch (IllegalArgumentException e) {
      throw new IOException("cannot read counts from " + file + ": " + e.getMessage(), e);
    }
  }

  private static Counts parse(JsonNode json) {
    if (json.has("postselectQubits")) {
      throw new IllegalArgumentException("it is a manifest, not the result of a run");
    }
    if (json.has("formatVersion")) {
      requireKnownVersion(json.get("formatVersion"));
    }
    if (QiskitCounts.recognizes(json)) {
      return QiskitCounts.parse(json);
    }
    if (BraketCounts.recognizes(json)) {
      return BraketCounts.parse(json);
    }
    if (json.has("counts")) {
      return labelled(json);
    }
    if (json.path(0).isObject()) {
      return parse(onlyCircuit(json));
    }
    return json.isArray() ? listOfShots(json) : table(json, 0);
  }

  private static void requireKnownVersion(JsonNode version) {
    if (!version.isNumber() || version.doubleValue() != Counts.FORMAT_VERSION) {
      throw new IllegalArgumentException(
          "its formatVersion is "
              + Quoted.of(version.asText())
              + ", and this release reads "
              + Counts.FORMAT_VERSION
              + (version.doubleValue() > Counts.FORMAT_VERSION ? "; use a newer qsvt4j" : ""));
    }
  }

  private static Counts labelled(JsonNode json) {
    Counts counts = requireShots(table(json.get("counts"), 0), json.path("shots"));
    if (!json.hasNonNull("bitOrder")) {
      return counts;
    }
    String name = json.get("bitOrder").asText();
    return counts.withBitOrder(
        Arrays.stream(BitOrder.values())
            .filter(order -> order.toString().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "bitOrder must be qiskit or braket, not " + Quoted.of(name))));
  }

  private static Counts listOfShots(JsonNode list) {
    Map<String, Long> table = new HashMap<>();
    for (JsonNode shot : list) {
      if (!shot.isTextual()) {
        throw new IllegalArgumentException("a list of shots must hold bit strings");
      }
      table.merge(shot.asText(), 1L, Long::sum);
    }
    return outcomes(table, 0);
  }

  /** Reads outcomes with their counts. {@code bits} is their width, or 0 if it is not stated. */
  static Counts table(JsonNode json, int bits) {
    if (!json.isObject()) {
      throw new IllegalArgumentException("expected counts such as {\"00\": 480, \"01\": 520}");
    }
    if (json.valueStream().allMatch(JsonNode::isFloatingPointNumber)
        && Math.abs(json.valueStream().mapToDouble(JsonNode::doubleValue).sum() - 1) < 1e-3) {
      throw new IllegalArgumentException(
          "it holds probabilities without the number of shots; save the counts, or the whole result");
    }
    Map<String, Long> table = new HashMap<>();
    json.forEachEntry(
        (key, value) -> table.put(key, whole(value, "the count of " + Quoted.of(key))));
    return outcomes(table, bits);
  }

  /** Qiskit also writes outcomes as hexadecimal or decimal numbers, which settle the bit order. */
  private static Counts outcomes(Map<String, Long> given, int bits) {
    boolean hex = given.keySet().stream().allMatch(key -> key.matches("0[xX]\\p{XDigit}{1,1024}"));
    boolean decimal =
        given.keySet().stream().allMatch(key -> key.matches("0|[1-9]\\d{0,1023}"))
            && !given.keySet().stream().allMatch(key -> key.matches("[01]+"));
    Map<String, Long> table = new HashMap<>();
    given.forEach(
        (key, count) -> {
          String binary =
              hex
                  ? new BigInteger(key.substring(2), 16).toString(2)
                  : decimal ? new BigInteger(key).toString(2) : key.replace(" ", "");
          if (table.put(binary, count) != null) {
            throw new IllegalArgumentException("the outcome " + Quoted.of(key) + " is repeated");
          }
        });
    if (!hex && !decimal) {
      return new Counts(table, Optional.empty(), true);
    }
    if (bits > MAX_BITS) {
      throw new IllegalArgumentException(
          "it claims " + bits + " bits, and the limit is " + MAX_BITS);
    }
    int width = table.keySet().stream().mapToInt(String::length).reduce(bits, Math::max);
    Map<String, Long> aligned = new HashMap<>();
    table.forEach((key, count) -> aligned.put("0".repeat(width - key.length()) + key, count));
    return new Counts(aligned, Optional.of(BitOrder.QISKIT), bits > 0);
  }

  /** Rejected shots set the scale of x, so a table that has lost some would give a wrong one. */
  static Counts requireShots(Counts counts, JsonNode stated) {
    if (stated.isNumber() && whole(stated, "shots") != counts.shots()) {
      throw new IllegalArgumentException(
          "it states " + stated + " shots, but its counts add up to " + counts.shots());
    }
    return counts;
  }

  static JsonNode onlyCircuit(JsonNode results) {
    if (!results.isArray() || results.size() != 1) {
      throw new IllegalArgumentException(
          "it holds the results of " + results.size() + " circuits; save the counts of one");
    }
    return results.get(0);
  }

  static long whole(JsonNode value, String what) {
    if (!value.canConvertToExactIntegral() || !value.canConvertToLong() || value.longValue() < 0) {
      throw new IllegalArgumentException(
          what + " must be a whole number from 0 up, not " + Quoted.of(value.toString()));
    }
    return value.longValue();
  }
}
