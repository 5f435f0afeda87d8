package org.qsvt4j.linalg.io.internal.numpy;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.qsvt4j.linalg.SparseMatrix;
import org.qsvt4j.linalg.internal.ByteInput;
import org.qsvt4j.linalg.internal.PlainFile;
import org.qsvt4j.linalg.internal.Quoted;
import org.qsvt4j.linalg.io.internal.ReadRequest;
import org.qsvt4j.linalg.io.internal.Variables;

/** A zip archive of .npy arrays, as numpy.savez and scipy.sparse.save_npz write it. */
public final class NpzArchive {
  private static final int[] MAGIC = {'P', 'K', 3, 4};

  private static final String SUFFIX = ".npy";

  private final ZipFile zip;
  private final String name;
  private final long packedBytes;
  private final ReadRequest wanted;

  private NpzArchive(ZipFile zip, String name, long packedBytes, ReadRequest wanted) {
    this.wanted = wanted;
    this.zip = zip;
    this.name = name;
    this.packedBytes = packedBytes;
  }

  /** A zip is read from its end. */
  public static SparseMatrix read(Path file, InputStream content, ReadRequest wanted)
      throws IOException {
    try (PlainFile plain = PlainFile.of(file, content)) {
      return read(plain.path(), file.toString(), wanted);
    }
  }

  private static SparseMatrix read(Path file, String name, ReadRequest wanted) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      return new NpzArchive(zip, name, Files.size(file), wanted).matrix();
    } catch (ZipException | EOFException e) {
      throw new IOException(name + ": the archive is damaged or cut short", e);
    }
  }

  private SparseMatrix matrix() throws IOException {
    if (has("format") && has("shape") && has("data")) {
      return new ScipySparse(this, wanted).read();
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
    // Scripts rely on b being all ones when an archive is given alone.
    if (wanted.part() == ReadRequest.Part.SYSTEM && names.size() > 1 && has("b")) {
      wanted.warn(Variables.unusedVector("'b'"));
    }
    // No choice by shape here: the arrays may be the parts of a sparse matrix.
    if (names.size() > 1 && !has(usual)) {
      throw Variables.ambiguity(names, usual);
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
    return new NpyArray(ByteInput.expanding(verified, name, () -> packedBytes), wanted);
  }

  public static boolean recognises(InputStream in) throws IOException {
    return ByteInput.startsWith(in, MAGIC);
  }
}
