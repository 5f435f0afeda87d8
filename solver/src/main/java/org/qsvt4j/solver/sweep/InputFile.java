package org.qsvt4j.solver.sweep;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** A file that the points read, as it was when the run began. */
record InputFile(Path path, FileTime modified, long size, String sha256) {
  static List<InputFile> of(List<Path> paths) throws IOException {
    List<InputFile> files = new ArrayList<>();
    for (Path path : paths) {
      FileTime modified = Files.getLastModifiedTime(path);
      if (!Files.isRegularFile(path)) {
        throw new IllegalArgumentException(
            path + " must be a regular file, because each point reads it");
      }
      files.add(new InputFile(path, modified, Files.size(path), digest(path)));
    }
    return List.copyOf(files);
  }

  boolean changed() throws IOException {
    return !Files.exists(path)
        || Files.size(path) != size
        || (!Files.getLastModifiedTime(path).equals(modified) && !digest(path).equals(sha256));
  }

  private static String digest(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
