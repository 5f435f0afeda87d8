package org.qsvt4j.linalg.io.internal.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.qsvt4j.linalg.Complex;
import org.qsvt4j.linalg.io.internal.numpy.NpyType;

/** Reads the numbers of a stream in one byte order, and knows its place. */
final class BinaryNumbers {
  private final InputStream in;
  private final boolean bigEndian;
  private final byte[] buffer = new byte[1 << 13];
  private long position;

  BinaryNumbers(InputStream in, boolean bigEndian) {
    this.in = in;
    this.bigEndian = bigEndian;
  }

  boolean bigEndian() {
    return bigEndian;
  }

  long position() {
    return position;
  }

  /** Takes a code of NumPy's, such as f8. */
  NpyType type(String code) {
    return new NpyType(code.charAt(0), code.charAt(1) - '0', bigEndian, false);
  }

  Complex next(NpyType type) throws IOException {
    fill(type.bytes());
    return type.value(buffer, 0);
  }

  long unsignedInt() throws IOException {
    return (long) next(type("u4")).re();
  }

  /** Reads a name that zeros may pad. */
  String name(long bytes) throws IOException {
    long end = position + bytes;
    int kept = (int) Math.min(bytes, 256);
    fill(kept);
    String text = new String(buffer, 0, kept, StandardCharsets.ISO_8859_1);
    skipTo(end);
    return text.split("\0", -1)[0];
  }

  /** A pipe cannot seek, so the bytes are read. */
  void skipTo(long end) throws IOException {
    if (end < position) {
      throw new EOFException();
    }
    while (position < end) {
      fill((int) Math.min(buffer.length, end - position));
    }
  }

  /** Returns the bytes up to a place, as a stream that moves this one on. */
  InputStream until(long end) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int from, int length) throws IOException {
        int count =
            position < end ? in.read(into, from, (int) Math.min(length, end - position)) : -1;
        position += Math.max(count, 0);
        return count;
      }
    };
  }

  private void fill(int count) throws IOException {
    if (in.readNBytes(buffer, 0, count) < count) {
      throw new EOFException();
    }
    position += count;
  }
}
