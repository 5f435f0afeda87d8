package org.qsvt4j.linalg.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.ByteInput;
import org.qsvt4j.linalg.internal.Quoted;

/** A zip archive of .npy arrays, as numpy.savez and scipy.sparse.save_npz write it. */
final class NpzArchive {
  static final int[] MAGIC = {'P', 'K', 3, 4};

  private static final String SUFFIX = ".npy";
  private static final int NAMES_SHOWN = 8;

  private final ZipFile zip;
  private final String name;
  private final long packedBytes;

  private NpzArchive(ZipFile zip, String name, long packedBytes) {
    this.zip = zip;
    this.name = name;
    this.packedBytes = packedBytes;
  }

  /** A zip is read from its end, so what came through gzip or a pipe is first copied to a file. */
  static SparseMatrix read(Path file, InputStream content, Wanted wanted) throws IOException {
    if (isPlainZip(file)) {
      return read(file, file.toString(), wanted);
    }
    Path copy = Files.createTempFile("qsvt-", ".npz");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        content.transferTo(out);
      }
      return read(copy, file.toString(), wanted);
    } finally {
      Files.delete(copy);
    }
  }

  private static boolean isPlainZip(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() == MAGIC[0];
    }
  }

  private static SparseMatrix read(Path file, String name, Wanted wanted) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      return new NpzArchive(zip, name, Files.size(file)).matrix(wanted);
    } catch (ZipException | EOFException e) {
      throw new IOException(name + ": the archive is damaged or cut short", e);
    }
  }

  private SparseMatrix matrix(Wanted wanted) throws IOException {
    if (has("format") && has("shape") && has("data")) {
      return new ScipySparse(this).read();
    }
    List<String> names =
        zip.stream()
            .map(ZipEntry::getName)
            .filter(entry -> entry.endsWith(SUFFIX))
            .map(entry -> entry.substring(0, entry.length() - SUFFIX.length()))
            .toList();
    if (names.isEmpty()) {
      throw new IllegalArgumentException(
          "it is a zip archive with no NumPy array; unpack it, or save a spreadsheet as CSV");
    }
    String usual = wanted.vector() ? "b" : "A";
    if (names.size() > 1 && !has(usual)) {
      throw new IllegalArgumentException(
          "it is ambiguous: it holds the arrays "
              + names.stream().limit(NAMES_SHOWN).map(Quoted::of).collect(Collectors.joining(", "))
              + "; save one alone, or name it "
              + usual);
    }
    return array(names.size() > 1 ? usual : names.get(0)).toMatrix();
  }

  boolean has(String array) {
    return zip.getEntry(array + SUFFIX) != null;
  }

  /** The stream closes with the archive. */
  NpyArray array(String array) throws IOException {
    ZipEntry entry = zip.getEntry(array + SUFFIX);
    if (entry == null) {
      throw new IllegalArgumentException("the archive lacks the array " + Quoted.of(array));
    }
    InputStream verified =
        new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
          @Override
          public int read(byte[] into, int from, int length) throws IOException {
            int count = super.read(into, from, length);
            if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
              throw new ZipException("wrong checksum");
            }
            return count;
          }
        };
    return new NpyArray(ByteInput.expanding(verified, name, () -> packedBytes));
  }
}
