package org.qsvt4j.linalg.internal;

import java.util.Locale;
import java.util.stream.Collectors;

/** Quotes a piece of an input file in a message. */
public final class Quoted {
  private static final int MAX_LENGTH = 40;

  private Quoted() {}

  /** Returns the text in quotes, shortened, and with all but printable ASCII as code points. */
  public static String of(String text) {
    return text.codePoints()
        .limit(MAX_LENGTH)
        .mapToObj(
            c ->
                c >= ' ' && c <= '~'
                    ? Character.toString(c)
                    : String.format(Locale.ROOT, "<U+%04X>", c))
        .collect(Collectors.joining("", "'", text.length() > MAX_LENGTH ? "...'" : "'"));
  }
}
