package org.qsvt4j.linalg.internal;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Opens the bytes of an input file or pipe, and undoes gzip, which is known by its content. */
public final class ByteInput {
  /** Deflate reaches 3 to 10 on numbers, and 1000 on a repeated byte. */
  private static final long MAX_RATIO = 200;

  /** Any ratio is allowed up to these sizes. An array is far quicker to read than text. */
  private static final long FREE_TEXT_MEGABYTES = 32;

  private static final long FREE_ARRAY_MEGABYTES = 130;

  private static final byte NPY_FIRST_BYTE = (byte) 0x93;
  private static final int BUFFER = 1 << 16;

  private ByteInput() {}

  /** Returns a stream that supports {@link #peek}. */
  public static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": it is a folder; name a file");
    }
    InputStream raw = Files.newInputStream(file);
    try {
      return open(raw, file.toString());
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** Does the same for an open stream. Every failure to read it starts with the name. */
  public static InputStream open(InputStream raw, String name) throws IOException {
    Counted packed = new Counted(raw, name, null);
    InputStream in = new BufferedInputStream(packed, BUFFER);
    if (!startsWith(in, 0x1f, 0x8b)) {
      return in;
    }
    try {
      return expanding(new GZIPInputStream(in, 1 << 12), name, () -> packed.count);
    } catch (ZipException | EOFException e) {
      throw damaged(name, e);
    }
  }

  /** Guards a decompressing stream against endless expansion, given the bytes it has consumed. */
  public static InputStream expanding(InputStream in, String name, LongSupplier packedBytes) {
    return new BufferedInputStream(new Counted(in, name, packedBytes), BUFFER);
  }

  /** Does the same for a stream that is known to hold arrays. */
  public static InputStream expandingArray(InputStream in, String name, long packedBytes) {
    Counted counted = new Counted(in, name, () -> packedBytes);
    counted.array = true;
    return new BufferedInputStream(counted, 1 << 12);
  }

  /** Applies the same limit to an array whose size is declared before it is unpacked. */
  public static void requireModestExpansion(double bytes, long packedBytes) {
    if (bytes > FREE_ARRAY_MEGABYTES << 20 && bytes / MAX_RATIO > packedBytes) {
      throw new IllegalArgumentException(tooExpansive(FREE_ARRAY_MEGABYTES));
    }
  }

  private static String tooExpansive(long megabytes) {
    return "the compressed data expands past "
        + megabytes
        + " MB and more than "
        + MAX_RATIO
        + "-fold, which is the limit; if that is intended, save it uncompressed";
  }

  /** Returns up to this many bytes, and leaves them to be read again. */
  public static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] start = in.readNBytes(count);
    in.reset();
    return start;
  }

  public static boolean startsWith(InputStream in, int... magic) throws IOException {
    byte[] start = peek(in, magic.length);
    return start.length == magic.length
        && IntStream.range(0, magic.length).allMatch(k -> start[k] == (byte) magic[k]);
  }

  private static IOException damaged(String name, IOException cause) {
    return new IOException(name + ": the compressed data is damaged or cut short", cause);
  }

  private static final class Counted extends InputStream {
    private final InputStream in;
    private final String name;
    private final LongSupplier packedBytes;
    private long count;
    private boolean array;

    /** The supplier is null for a stream that does not decompress. */
    Counted(InputStream in, String name, LongSupplier packedBytes) {
      this.in = in;
      this.name = name;
      this.packedBytes = packedBytes;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
      int read;
      try {
        read = in.read(into, from, length);
      } catch (ZipException | EOFException e) {
        throw damaged(name, e);
      }
      array |= count == 0 && read > 0 && into[from] == NPY_FIRST_BYTE;
      count += Math.max(read, 0);
      long megabytes = array ? FREE_ARRAY_MEGABYTES : FREE_TEXT_MEGABYTES;
      if (packedBytes != null
          && count > megabytes << 20
          && count / MAX_RATIO > packedBytes.getAsLong()) {
        throw new IOException(name + ": " + tooExpansive(megabytes));
      }
      return read;
    }

    /** Pipes cannot answer this, and gzip looks for a further member only if it is positive. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
