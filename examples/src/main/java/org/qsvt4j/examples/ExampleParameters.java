package org.qsvt4j.examples;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.qsvt4j.circuits.Circuit;

/** The name and the key=value pairs of an example. */
final class ExampleParameters {
  /** Bounds an example whose entries are listed one by one. */
  static final int MAX_TABLE_QUBITS = 22;

  private final String name;
  private final Map<String, String> unused = new LinkedHashMap<>();
  private final List<String> known = new ArrayList<>();

  ExampleParameters(String text) {
    String[] parts = text.split(":", 2);
    name = parts[0].strip();
    if (parts.length == 2 && !parts[1].isBlank()) {
      for (String pair : parts[1].split(",", -1)) {
        String[] sides = pair.split("=", 2);
        if (sides.length != 2) {
          throw new IllegalArgumentException(
              name + ": expected key=value, but found '" + pair + "'");
        }
        if (unused.put(sides[0].strip(), sides[1].strip()) != null) {
          throw new IllegalArgumentException(name + ": " + sides[0].strip() + " is given twice");
        }
      }
    }
  }

  String name() {
    return name;
  }

  Optional<String> text(String key) {
    known.add(key);
    return Optional.ofNullable(unused.remove(key));
  }

  int integer(String key, int fallback) {
    return parsed(key, Integer::valueOf, "a whole number").orElse(fallback);
  }

  double number(String key, double fallback) {
    return parsed(key, text -> new BigDecimal(text).doubleValue(), "a number").orElse(fallback);
  }

  int integerFrom(int least, String key, int fallback) {
    int value = integer(key, fallback);
    if (value < least) {
      throw new IllegalArgumentException(
          name + ": " + key + " must be at least " + least + ", not " + value);
    }
    return value;
  }

  double numberAbove(int bound, String key, double fallback) {
    double value = number(key, fallback);
    if (!(value > bound && Double.isFinite(value))) {
      throw new IllegalArgumentException(
          name + ": " + key + " must be finite and above " + bound + ", not " + value);
    }
    return value;
  }

  double fraction(String key, double fallback) {
    double value = number(key, fallback);
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException(
          name + ": " + key + " must lie between 0 and 1, not " + value);
    }
    return value;
  }

  /** Refuses a system that leaves too few qubits for its fewest ancillas and the signal. */
  void requireQubits(long qubits, int ancillas) {
    if (qubits + ancillas + 1 > Circuit.MAX_QUBITS) {
      throw new IllegalArgumentException(
          name
              + " would have 2^"
              + qubits
              + " unknowns, which with the ancillas is past the limit of "
              + Circuit.MAX_QUBITS
              + " qubits; lower nx");
    }
  }

  void requireTable(int qubits, String reason) {
    if (qubits > MAX_TABLE_QUBITS) {
      throw new IllegalArgumentException(
          name
              + " would have 2^"
              + qubits
              + " unknowns, and its limit is 2^"
              + MAX_TABLE_QUBITS
              + ", since "
              + reason
              + "; lower nx");
    }
  }

  /** Returns the keys that have been asked for. */
  List<String> known() {
    return List.copyOf(known);
  }

  private <T> Optional<T> parsed(String key, Function<String, T> parser, String expected) {
    Optional<String> text = text(key);
    try {
      return text.map(parser);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          name + ": " + key + " must be " + expected + ", not '" + text.orElseThrow() + "'", e);
    }
  }

  void requireAllUsed() {
    if (!unused.isEmpty()) {
      throw new IllegalArgumentException(
          name
              + " has no parameter '"
              + unused.keySet().iterator().next()
              + "'; it takes "
              + String.join(", ", known));
    }
  }
}
