package org.qsvt4j.cli.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.qsvt4j.linalg.internal.AtomicFile;

/** Checks where a command will write, before its long computation. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Returns whether a file's name ends, in any letter case, in an extension such as ".csv". */
  public static boolean hasExtension(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  /** Refuses an output that cannot be written, or is an input or another output. Skips nulls. */
  public static void check(List<Path> inputs, Path... outputs) throws IOException {
    Set<Path> taken = new HashSet<>();
    for (Path output : Arrays.stream(outputs).filter(Objects::nonNull).toList()) {
      AtomicFile.requireWritable(output);
      Path place =
          Files.isRegularFile(output)
              ? output.toRealPath()
              : output.toAbsolutePath().getParent().toRealPath().resolve(output.getFileName());
      if (!taken.add(place)) {
        throw new IllegalArgumentException("cannot write two outputs to " + output);
      }
      for (Path input : inputs) {
        if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(input, output)) {
          throw new IllegalArgumentException(
              "cannot write " + output + ": it would replace the input " + input);
        }
      }
    }
  }
}
