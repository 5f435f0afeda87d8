package org.qsvt4j.linalg.io.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.qsvt4j.linalg.internal.Heap;

/** Reads the lines that are not blank, of bounded length and with any line ending. */
public final class Lines {
  /** A line's text, and its number from 1. */
  public record Line(long number, String text) {
    public IllegalArgumentException fault(String cause) {
      return new IllegalArgumentException("line " + number + ": " + cause);
    }
  }

  /** Split into cells, a line takes up to about 40 times its length. */
  private static final long MAX_LENGTH = Math.min(1 << 28, Heap.ROOM / 40);

  private static final int PEEKED_CHARACTERS = 1 << 16;

  private final Reader in;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder text = new StringBuilder();
  private final Deque<Line> putBack = new ArrayDeque<>();
  private int next;
  private int filled;
  private long number = 1;
  private char previous;

  public Lines(Reader in) {
    this.in = in;
  }

  public static boolean isSpace(char c) {
    return c < 0x80 ? c == ' ' || c == '\t' || c == '\f' : Character.isSpaceChar(c);
  }

  /** Returns null at the end. */
  public Line next() throws IOException {
    if (!putBack.isEmpty()) {
      return putBack.pop();
    }
    boolean blank = true;
    text.setLength(0);
    while (next < filled || refill()) {
      char c = buffer[next++];
      boolean endsPair = c == '\n' && previous == '\r';
      previous = c;
      if (c == '\n' || c == '\r' || c == '\u0085' || c == '\u2028') {
        if (!blank) {
          return new Line(number++, text.toString());
        }
        number += endsPair ? 0 : 1;
        text.setLength(0);
      } else if (!isInvisible(c)) {
        blank = blank && isSpace(c);
        // East Asian keyboards type full-width forms of the ASCII characters.
        text.append(c >= '\uFF01' && c <= '\uFF5E' ? (char) (c - '\uFF01' + '!') : c);
      }
    }
    return blank ? null : new Line(number, text.toString());
  }

  /** Returns up to this many lines, or fewer if they are long, and leaves them to be read again. */
  public List<Line> peek(int count) throws IOException {
    List<Line> ahead = new ArrayList<>();
    long characters = 0;
    while (ahead.size() < count && (characters < PEEKED_CHARACTERS || ahead.size() < 2)) {
      Line line = next();
      if (line == null) {
        break;
      }
      ahead.add(line);
      characters += line.text().length();
    }
    putBack(ahead);
    return ahead;
  }

  /** Whether the last character that was read ends a line. */
  boolean endedWithBreak() {
    return previous == '\n' || previous == '\r';
  }

  /** Makes these lines the next ones again. */
  public void putBack(List<Line> lines) {
    for (int k = lines.size() - 1; k >= 0; k--) {
      putBack.push(lines.get(k));
    }
  }

  /** The DOS end mark, a byte-order mark, and the zero-width and direction marks. */
  private static boolean isInvisible(char c) {
    return c == 0x1a || (c >= 0x80 && Character.getType(c) == Character.FORMAT);
  }

  public static void requireLength(int length, long number) {
    if (length > MAX_LENGTH) {
      throw new Line(number, "")
          .fault(
              "it is longer than "
                  + MAX_LENGTH
                  + " characters, the limit with this heap; save a vector as a column, and a matrix as .mtx or .npz");
    }
  }

  private boolean refill() throws IOException {
    requireLength(text.length(), number);
    next = 0;
    filled = in.read(buffer);
    return filled > 0;
  }
}
