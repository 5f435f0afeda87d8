package org.qsvt4j.linalg.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The Jazzer target for matrices and vectors; see .ci/fuzz. */
public final class MatrixFuzzTarget {
  private static Path scratch;

  private MatrixFuzzTarget() {}

  /** Writes the seeds into a folder. */
  public static void main(String[] args) throws IOException {
    for (Map.Entry<String, byte[]> sample : Samples.all().entrySet()) {
      Files.write(Path.of(args[0], sample.getKey().replace('/', '-')), sample.getValue());
    }
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    if (scratch == null) {
      scratch = Files.createTempFile("qsvt-fuzz", "");
      scratch.toFile().deleteOnExit();
    }
    check(Files.write(scratch, data));
  }

  /** A file is read, or it is refused by one short line of ASCII that names it. */
  static void check(Path file) throws IOException {
    boolean vector = Files.size(file) % 2 == 0;
    try {
      if (vector) {
        MatrixFiles.readVector(file, 4);
      } else {
        MatrixFiles.readSystem(file, warning -> {});
      }
    } catch (IllegalArgumentException | IOException e) {
      boolean accidental =
          Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                  .anyMatch(NumberFormatException.class::isInstance)
              && !e.getMessage().contains("HDF5");
      if (accidental
          || !e.getMessage().startsWith(file + ": ")
          || !e.getMessage().matches("[ -~]{1,4000}")) {
        throw new AssertionError("an unclear refusal", e);
      }
    }
  }
}
