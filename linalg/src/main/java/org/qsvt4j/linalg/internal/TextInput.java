package org.qsvt4j.linalg.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * Opens text however it was saved: gzipped or not; in UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark. A byte that is not valid UTF-8 is taken as Windows-1252.
 */
public final class TextInput {
  private TextInput() {}

  public static BufferedReader open(Path file) throws IOException {
    InputStream in = ByteInput.open(file);
    try {
      return open(in, file.toString());
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Decodes a stream from {@link ByteInput}. */
  public static BufferedReader open(InputStream in, String name) throws IOException {
    BufferedReader text = new BufferedReader(new Decoder(in, charset(in), name), 1 << 16);
    // A file that was converted twice has two marks.
    do {
      text.mark(1);
    } while (text.read() == '\uFEFF');
    text.reset();
    return text;
  }

  /** Whether the start of a stream is no text in any of the encodings. */
  public static boolean isBinary(InputStream in) throws IOException {
    Charset charset = charset(in);
    String start = new String(ByteInput.peek(in, 1024), charset);
    boolean wide = !charset.equals(StandardCharsets.UTF_8);
    long strange =
        start
            .chars()
            .filter(c -> (c < ' ' && "\t\n\r\f\u001a".indexOf(c) < 0) || (wide && c == '\uFFFD'))
            .count();
    return strange > 1 + start.length() / 32;
  }

  private static Charset charset(InputStream in) throws IOException {
    byte[] start = ByteInput.peek(in, 256);
    if (start.length >= 4 && start[2] == 0 && start[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (start.length >= 4 && start[0] == 0 && start[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    // Without a mark, UTF-16 shows in the zero bytes of its ASCII characters.
    int[] zeros = new int[2];
    for (int k = 0; k < start.length; k++) {
      zeros[k % 2] += start[k] == 0 ? 1 : 0;
    }
    if (ByteInput.startsWith(in, 0xfe, 0xff)) {
      return StandardCharsets.UTF_16BE;
    }
    if (ByteInput.startsWith(in, 0xff, 0xfe) || zeros[1] > 4 * zeros[0] + start.length / 4) {
      return StandardCharsets.UTF_16LE;
    }
    return zeros[0] > 4 * zeros[1] + start.length / 4
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }

  private static final class Decoder extends Reader {
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final String name;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 14).limit(0);
    private final CharBuffer chars = CharBuffer.allocate(1 << 14).limit(0);
    private boolean ended;

    Decoder(InputStream in, Charset charset, String name) {
      this.in = in;
      this.decoder = charset.newDecoder();
      this.name = name;
    }

    @Override
    public int read(char[] into, int from, int length) throws IOException {
      while (!chars.hasRemaining()) {
        if (ended) {
          return -1;
        }
        decodeMore();
      }
      int count = Math.min(length, chars.remaining());
      chars.get(into, from, count);
      for (int k = from; k < from + count; k++) {
        if (into[k] == 0) {
          throw binary();
        }
      }
      return count;
    }

    private IOException binary() {
      return new IOException(name + ": expected text, but it holds binary data or is damaged");
    }

    private void decodeMore() throws IOException {
      bytes.compact();
      int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = read < 0;
      bytes.position(bytes.position() + Math.max(read, 0)).flip();
      chars.clear();
      CoderResult result = decoder.decode(bytes, chars, ended);
      while (result.isError()) {
        if (!decoder.charset().equals(StandardCharsets.UTF_8)) {
          throw binary();
        }
        chars.put(new String(new byte[] {bytes.get()}, LEGACY));
        result = decoder.decode(bytes, chars, ended);
      }
      chars.flip();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
