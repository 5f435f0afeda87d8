package org.qsvt4j.export.angles;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.qsvt4j.estimation.Metaparameters;

/** The Jazzer target for angles and metaparameters; see .ci/fuzz. */
public final class AngleFuzzTarget {
  private static Path scratch;

  private AngleFuzzTarget() {}

  /** Writes the seeds into a folder. */
  public static void main(String[] args) throws IOException {
    for (String name :
        List.of("angles-v1.json", "angles-v1.hdf5", "h5py-angles.hdf5", "metaparameters-v1.json")) {
      try (InputStream in = AngleFuzzTarget.class.getResourceAsStream(name)) {
        Files.write(Path.of(args[0], name), in.readAllBytes());
      }
    }
    AngleFiles.writeMetaparameters(Path.of(args[0], "shipped.hdf5"), Metaparameters.shipped());
  }

  /** A file is read, or it is refused by one short line of ASCII that names it. */
  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    if (scratch == null) {
      scratch = Files.createTempFile("qsvt-fuzz", "");
      scratch.toFile().deleteOnExit();
    }
    Files.write(scratch, data);
    try {
      AngleFiles.read(scratch);
    } catch (IOException e) {
      requireClear(e);
    }
    try {
      AngleFiles.readMetaparameters(scratch);
    } catch (IOException e) {
      requireClear(e);
    }
  }

  private static void requireClear(IOException e) {
    if (!e.getMessage().startsWith(scratch + ": ") || !e.getMessage().matches("[ -~]{1,4000}")) {
      throw new AssertionError("an unclear refusal", e);
    }
  }
}
