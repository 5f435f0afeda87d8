package org.qsvt4j.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Checks where a command will write, before its long computation. */
final class OutputFiles {
  private OutputFiles() {}

  /** Refuses an output that cannot be written, or is an input or another output. Skips nulls. */
  static void check(List<Path> inputs, Path... outputs) throws IOException {
    Set<Path> taken = new HashSet<>();
    for (Path output : Arrays.stream(outputs).filter(Objects::nonNull).toList()) {
      if (Files.isDirectory(output)) {
        throw new IllegalArgumentException("cannot write " + output + ": it is a folder");
      }
      Path folder = output.toAbsolutePath().getParent();
      if (!Files.isDirectory(folder)) {
        throw new IllegalArgumentException(
            "cannot write " + output + ": the folder " + folder + " does not exist");
      }
      if (!taken.add(folder.toRealPath().resolve(output.getFileName()))) {
        throw new IllegalArgumentException("cannot write two outputs to " + output);
      }
      for (Path input : inputs) {
        if (Files.exists(output) && Files.exists(input) && Files.isSameFile(input, output)) {
          throw new IllegalArgumentException(
              "cannot write " + output + ": it would replace the input " + input);
        }
      }
      try {
        Files.delete(Files.createTempFile(folder, ".qsvt-", ".tmp"));
      } catch (IOException e) {
        throw new IllegalArgumentException(
            "cannot write " + output + ": the folder " + folder + " is not writable", e);
      }
    }
  }
}
