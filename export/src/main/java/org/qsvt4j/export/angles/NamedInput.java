package org.qsvt4j.export.angles;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.qsvt4j.linalg.internal.TextInput;

/** Parses a text file, and puts the file's name in front of any fault in it. */
final class NamedInput {
  private NamedInput() {}

  @FunctionalInterface
  interface Parser<T> {
    T parse(Reader in) throws IOException;
  }

  static <T> T parse(Path file, Parser<T> parser) throws IOException {
    try (Reader in = TextInput.open(file)) {
      try {
        return parser.parse(in);
      } catch (IOException | IllegalArgumentException e) {
        String message = String.valueOf(e.getMessage());
        throw new IOException(message.startsWith(file + ":") ? message : file + ": " + message, e);
      }
    }
  }
}
