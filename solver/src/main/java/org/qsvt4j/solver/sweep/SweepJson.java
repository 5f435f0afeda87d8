package org.qsvt4j.solver.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Optional;
import org.qsvt4j.linalg.internal.AtomicFile;
import org.qsvt4j.linalg.internal.TextInput;

/** Reads and writes the versioned JSON files of a sweep's folder. */
final class SweepJson {
  private static final int FORMAT_VERSION = 1;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private SweepJson() {}

  static ObjectNode create() {
    return MAPPER.createObjectNode().put("formatVersion", FORMAT_VERSION);
  }

  static void write(Path file, JsonNode json) throws IOException {
    String text = json.toPrettyString().replace("\r\n", "\n") + "\n";
    AtomicFile.writeText(file, out -> out.write(text));
  }

  /** Returns nothing if the file is absent or damaged, and refuses one of a newer format. */
  static Optional<JsonNode> read(Path file) throws IOException {
    JsonNode json;
    try (BufferedReader in = TextInput.open(file)) {
      json = MAPPER.readTree(in);
    } catch (AccessDeniedException e) {
      throw e;
    } catch (IOException e) {
      return Optional.empty();
    }
    long version = json.path("formatVersion").asLong();
    if (version > FORMAT_VERSION) {
      throw new IOException(
          file
              + " has formatVersion "
              + version
              + ", and this release reads "
              + FORMAT_VERSION
              + "; use a newer qsvt4j");
    }
    return version == FORMAT_VERSION ? Optional.of(json) : Optional.empty();
  }
}
