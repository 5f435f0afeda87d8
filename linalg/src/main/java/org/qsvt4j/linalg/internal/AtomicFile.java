package org.qsvt4j.linalg.internal;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.UUID;

/**
 * Writes a file whole or not at all: the content goes to a neighbour, which is then renamed.
 *
 * <p>A symbolic link stays, and its target is replaced. A replaced file keeps its permissions. A
 * device, a pipe or an open descriptor, such as /dev/stdout, is written to directly.
 */
public final class AtomicFile {
  private static final int MAX_LINKS = 40;
  private static final int BUFFER = 1 << 16;

  private AtomicFile() {}

  /** Produces a file's content. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  public static void write(Path file, Content<OutputStream> content) throws IOException {
    Path target = target(file);
    if (!isStream(target)) {
      try (Draft draft = new Draft(target)) {
        draft.create(file);
        try (FileOutputStream out = new FileOutputStream(draft.path.toFile())) {
          fill(out, content);
          out.getFD().sync();
        }
        Files.move(draft.path, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } else if (isDescriptor(target) && target.endsWith("1")) {
      // Opened afresh, a redirected standard output would get a second offset and be overwritten.
      fill(new FileOutputStream(FileDescriptor.out), content);
    } else {
      try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
        fill(out, content);
      }
    }
  }

  /** Writes UTF-8 text. */
  public static void writeText(Path file, Content<Writer> content) throws IOException {
    write(
        file,
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          content.writeTo(text);
          text.flush();
        });
  }

  /** Throws now whatever would stop {@link #write} from starting, and changes nothing. */
  public static void requireWritable(Path file) throws IOException {
    Path target = target(file);
    if (!isStream(target)) {
      try (Draft draft = new Draft(target)) {
        draft.create(file);
      }
    }
  }

  private static void fill(OutputStream out, Content<OutputStream> content) throws IOException {
    OutputStream buffered = new BufferedOutputStream(out, BUFFER);
    content.writeTo(buffered);
    buffered.flush();
  }

  /** Follows links one by one, since the last may lead to a file that does not exist yet. */
  private static Path target(Path file) throws IOException {
    Path path = file.toAbsolutePath();
    for (int links = 0; links < MAX_LINKS; links++) {
      if (Files.isDirectory(path)) {
        throw cannotWrite(file, "it is a folder", null);
      }
      if (!Files.isDirectory(path.getParent())) {
        throw cannotWrite(file, "the folder " + path.getParent() + " does not exist", null);
      }
      path = path.getParent().toRealPath().resolve(path.getFileName());
      if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
        if (Files.exists(path) && !Files.isWritable(path)) {
          throw cannotWrite(file, "it is read-only", null);
        }
        return path;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw cannotWrite(file, "its symbolic links form a loop", null);
  }

  private static boolean isDescriptor(Path path) {
    return path.getParent().toString().matches("/dev/fd|/proc/[0-9]+(/task/[0-9]+)?/fd");
  }

  private static boolean isStream(Path path) {
    return isDescriptor(path) || (Files.exists(path) && !Files.isRegularFile(path));
  }

  private static IOException cannotWrite(Path file, String reason, Throwable cause) {
    return new IOException("cannot write " + file + ": " + reason, cause);
  }

  /** The neighbour, which is removed on failure and also when the program is interrupted. */
  private static final class Draft implements AutoCloseable {
    private final Path target;
    private final Path path;
    private final Thread cleaner = new Thread(this::abandon);

    Draft(Path target) {
      this.target = target;
      this.path = target.resolveSibling(".qsvt-" + UUID.randomUUID() + ".tmp");
    }

    synchronized void create(Path shownAs) throws IOException {
      unlessExiting(() -> Runtime.getRuntime().addShutdownHook(cleaner));
      try {
        Files.createFile(path);
      } catch (FileSystemException e) {
        throw cannotWrite(shownAs, "the folder " + path.getParent() + " is not writable", e);
      }
      PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
      if (view != null && Files.exists(target)) {
        inherit(view, Files.readAttributes(target, PosixFileAttributes.class));
      }
    }

    private static void inherit(PosixFileAttributeView view, PosixFileAttributes old)
        throws IOException {
      try {
        view.setPermissions(old.permissions());
        view.setGroup(old.group());
        view.setOwner(old.owner());
      } catch (FileSystemException ignored) {
        // Only root may give a file away, and some file systems keep none of these.
        return;
      }
    }

    private synchronized void abandon() {
      path.toFile().delete();
    }

    @Override
    public void close() throws IOException {
      Files.deleteIfExists(path);
      unlessExiting(() -> Runtime.getRuntime().removeShutdownHook(cleaner));
    }

    /** Hooks cannot change once they run, and one of them may itself be saving a file. */
    private static void unlessExiting(Runnable changeHooks) {
      try {
        changeHooks.run();
      } catch (IllegalStateException ignored) {
        return;
      }
    }
  }
}
