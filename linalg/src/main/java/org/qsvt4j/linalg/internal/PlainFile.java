package org.qsvt4j.linalg.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** An input that can be read in any order. What came through gzip or a pipe is a temporary copy. */
public final class PlainFile implements AutoCloseable {
  private final Path path;
  private final boolean copied;

  private PlainFile(Path path, boolean copied) {
    this.path = path;
    this.copied = copied;
  }

  /** Takes the file, and its unread content from {@link ByteInput}. */
  public static PlainFile of(Path file, InputStream content) throws IOException {
    if (Files.isRegularFile(file) && !isGzipped(file)) {
      return new PlainFile(file, false);
    }
    Path copy = Files.createTempFile("qsvt-", ".tmp");
    try (OutputStream out = Files.newOutputStream(copy)) {
      content.transferTo(out);
    } catch (IOException e) {
      Files.delete(copy);
      throw e;
    }
    return new PlainFile(copy, true);
  }

  private static boolean isGzipped(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() == 0x1f && in.read() == 0x8b;
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    if (copied && !path.toFile().delete()) {
      // Windows keeps a file for as long as a library has it mapped.
      path.toFile().deleteOnExit();
    }
  }
}
