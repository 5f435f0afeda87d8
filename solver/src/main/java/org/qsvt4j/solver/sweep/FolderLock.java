package org.qsvt4j.solver.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a second run out of a folder. The system frees the lock when its process dies. */
final class FolderLock implements Closeable {
  /** Closing any channel to a file drops its process's locks, so a second is never opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static FolderLock take(Path folder) throws IOException {
    Path file = folder.toRealPath().resolve(".sweep.lock");
    if (!HELD.add(file)) {
      throw busy(folder);
    }
    FolderLock lock;
    try {
      lock =
          new FolderLock(
              file, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
    } catch (IOException e) {
      HELD.remove(file);
      throw e;
    }
    if (lock.heldElsewhere()) {
      lock.close();
      throw busy(folder);
    }
    return lock;
  }

  private boolean heldElsewhere() {
    try {
      return channel.tryLock() == null;
    } catch (IOException e) {
      // Some cluster file systems have no locks. Two runs then repeat work, but spoil nothing.
      return false;
    }
  }

  private static IllegalArgumentException busy(Path folder) {
    return new IllegalArgumentException(
        "another sweep is running in " + folder + "; wait for it to end, or stop it");
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD.remove(file);
    }
  }
}
