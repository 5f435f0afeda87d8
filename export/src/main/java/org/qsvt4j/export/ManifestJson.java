package org.qsvt4j.export;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.ComplexVector;
import org.qsvt4j.linalg.internal.TextInput;

/** The file format of a {@link Manifest}. */
final class ManifestJson {
  private static final int FORMAT_VERSION = 1;

  private ManifestJson() {}

  static void write(Manifest manifest, Writer out) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("formatVersion", FORMAT_VERSION);
    fields.put("target", manifest.target().toString());
    fields.put("part", manifest.part().toString());
    fields.put("dimension", manifest.dimension());
    fields.put("qubits", manifest.qubits());
    fields.put("systemQubits", IntStream.range(0, manifest.systemQubits()).toArray());
    fields.put(
        "postselectQubits", IntStream.range(manifest.systemQubits(), manifest.qubits()).toArray());
    fields.put("alpha", manifest.alpha());
    fields.put("scale", manifest.scale());
    manifest
        .columnScale()
        .ifPresent(
            factors ->
                fields.put(
                    "columnScale",
                    IntStream.range(0, factors.size())
                        .<Object>mapToObj(i -> factors.im(i) == 0 ? factors.re(i) : factors.get(i))
                        .toList()));
    String json = new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(fields);
    out.write(json.replace("\r\n", "\n") + "\n");
  }

  static Manifest read(Path file) throws IOException {
    try (BufferedReader in = TextInput.open(file)) {
      return parse(
          new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(in));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new IOException(file + " is not a manifest: it is not valid JSON" + line, e);
    } catch (IllegalArgumentException e) {
      throw new IOException("cannot use the manifest " + file + ": " + e.getMessage(), e);
    }
  }

  private static Manifest parse(JsonNode json) {
    int version = whole(json, "formatVersion");
    if (version != FORMAT_VERSION) {
      throw new IllegalArgumentException(
          "its formatVersion is "
              + version
              + ", and this release reads "
              + FORMAT_VERSION
              + (version > FORMAT_VERSION ? "; use a newer qsvt4j" : ""));
    }
    int qubits = whole(json, "qubits");
    int system = field(json, "systemQubits").size();
    requireRange(json, "systemQubits", 0, system);
    requireRange(json, "postselectQubits", system, qubits);
    return new Manifest(
        choice(json, "target", QasmTarget.values()),
        choice(json, "part", Manifest.Part.values()),
        whole(json, "dimension"),
        qubits,
        system,
        real(field(json, "alpha"), "alpha"),
        complex(field(json, "scale"), "scale"),
        Optional.of(json.path("columnScale"))
            .filter(list -> !list.isMissingNode() && !list.isNull())
            .map(ManifestJson::columnScale));
  }

  private static ComplexVector columnScale(JsonNode list) {
    if (!list.isArray()) {
      throw new IllegalArgumentException("columnScale must be a list of numbers");
    }
    return ComplexVector.generate(list.size(), i -> complex(list.get(i), "columnScale"));
  }

  private static JsonNode field(JsonNode json, String key) {
    if (!json.hasNonNull(key)) {
      throw new IllegalArgumentException(
          "it has no "
              + key
              + "; a manifest is the .json file that export writes beside the QASM file");
    }
    return json.get(key);
  }

  private static int whole(JsonNode json, String key) {
    JsonNode value = field(json, key);
    if (!value.canConvertToExactIntegral() || !value.canConvertToInt()) {
      throw new IllegalArgumentException(key + " must be a whole number below 2^31");
    }
    return value.intValue();
  }

  private static double real(JsonNode value, String key) {
    if (!value.isNumber() || !Double.isFinite(value.doubleValue())) {
      throw new IllegalArgumentException(key + " must hold finite numbers");
    }
    return value.doubleValue();
  }

  private static Complex complex(JsonNode value, String key) {
    return value.isObject()
        ? new Complex(real(value.path("re"), key), real(value.path("im"), key))
        : new Complex(real(value, key), 0);
  }

  private static void requireRange(JsonNode json, String key, int from, int to) {
    JsonNode list = field(json, key);
    if (!list.isArray()
        || list.size() != to - from
        || IntStream.range(0, list.size())
            .anyMatch(k -> !list.get(k).isNumber() || list.get(k).doubleValue() != from + k)) {
      throw new IllegalArgumentException(
          key
              + " is out of order: systemQubits and then postselectQubits must list every qubit, from 0 up");
    }
  }

  /** A key that is left out stands for the first choice. */
  private static <T> T choice(JsonNode json, String key, T[] choices) {
    String name = json.path(key).asText(choices[0].toString());
    return Arrays.stream(choices)
        .filter(choice -> choice.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(key + " must be one of " + Arrays.toString(choices)));
  }
}
