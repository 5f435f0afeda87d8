package org.qsvt4j.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;

/** Reads Qiskit's {@code Result.to_dict()}, and what IBM's {@code RuntimeEncoder} writes. */
final class QiskitCounts {
  private static final int MAX_SAMPLE_BYTES = 1 << 26;
  private static final int NPY_PREFIX_BYTES = 10;
  private static final Pattern SAMPLES_HEADER =
      Pattern.compile(
          "'descr': '.u1', 'fortran_order': (True|False), 'shape': \\((?:1, )*(\\d{1,9}), (\\d{1,3})\\)");

  private QiskitCounts() {}

  static boolean recognizes(JsonNode json) {
    return json.has("__type__") || json.has("results");
  }

  static Counts parse(JsonNode json) {
    JsonNode result = unwrap(json);
    if (result.has("pub_results")) {
      result = unwrap(CountsReader.onlyCircuit(result.get("pub_results")));
    }
    if (result.has("results")) {
      return experiment(CountsReader.onlyCircuit(result.get("results")));
    }
    if (result.has("num_bits")) {
      return bitArray(result);
    }
    JsonNode registers = unwrap(result.path("data")).path("fields");
    if (registers.size() != 1) {
      throw new IllegalArgumentException(
          "expected a sampler's result with one classical register, but found "
              + registers.size()
              + " registers");
    }
    return bitArray(unwrap(registers.iterator().next()));
  }

  private static JsonNode unwrap(JsonNode json) {
    return json.has("__type__") ? json.path("__value__") : json;
  }

  private static Counts experiment(JsonNode experiment) {
    JsonNode table = experiment.path("data").path("counts");
    if (!table.isObject()) {
      throw new IllegalArgumentException(
          "this result has no counts; did the job fail, or the circuit measure nothing?");
    }
    Counts counts =
        CountsReader.table(table, experiment.path("header").path("memory_slots").asInt());
    return CountsReader.requireShots(counts, experiment.path("shots"))
        .withBitOrder(BitOrder.QISKIT);
  }

  /** The samples are a compressed .npy array of bytes, with one big-endian row for each shot. */
  private static Counts bitArray(JsonNode bitArray) {
    byte[] npy = inflate(unwrap(bitArray.path("array")).asText());
    int start =
        npy.length < NPY_PREFIX_BYTES
            ? 0
            : NPY_PREFIX_BYTES + (npy[8] & 0xff) + ((npy[9] & 0xff) << 8);
    Matcher header =
        SAMPLES_HEADER.matcher(
            new String(npy, 0, Math.min(start, npy.length), StandardCharsets.ISO_8859_1));
    if (!header.find()) {
      throw new IllegalArgumentException("its samples are not those of one run of one circuit");
    }
    boolean byColumn = header.group(1).equals("True");
    int shots = Integer.parseInt(header.group(2));
    byte[] row = new byte[Integer.parseInt(header.group(3))];
    int bits = bitArray.path("num_bits").asInt();
    if (bits < 1
        || (bits + 7L) / 8 != row.length
        || (long) shots * row.length != npy.length - start) {
      throw new IllegalArgumentException("its samples do not have the size that it states");
    }
    Map<String, Long> table = new HashMap<>();
    for (int shot = 0; shot < shots; shot++) {
      for (int k = 0; k < row.length; k++) {
        row[k] = npy[start + (byColumn ? k * shots + shot : shot * row.length + k)];
      }
      String binary = new BigInteger(1, row).setBit(8 * row.length).toString(2);
      table.merge(binary.substring(binary.length() - bits), 1L, Long::sum);
    }
    return Counts.of(table);
  }

  private static byte[] inflate(String base64) {
    byte[] bytes;
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(base64)))) {
      bytes = in.readNBytes(MAX_SAMPLE_BYTES + 1);
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException("its samples are missing or damaged", e);
    }
    if (bytes.length > MAX_SAMPLE_BYTES) {
      throw new IllegalArgumentException(
          "its samples exceed "
              + (MAX_SAMPLE_BYTES >> 20)
              + " MB; save get_counts() in their place");
    }
    return bytes;
  }
}
