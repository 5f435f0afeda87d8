package org.qsvt4j.cli.internal.report;

import java.awt.Font;
import java.awt.font.TextAttribute;
import java.awt.geom.AffineTransform;
import java.text.AttributedString;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns text into HTML or into a chart's label. */
final class Markup {
  private static final Pattern SCRIPT = Pattern.compile("([_^])\\{([^}]*)}");

  private Markup() {}

  /** Returns HTML that shows exactly this text, as an element's content or as an attribute. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Returns HTML for our own text, with its {@code _{…}} and {@code ^{…}} lowered and raised. */
  static String html(String text) {
    return SCRIPT
        .matcher(escape(text))
        .replaceAll(script -> script.group(1).equals("_") ? "<sub>$2</sub>" : "<sup>$2</sup>");
  }

  static String plain(String text) {
    return SCRIPT.matcher(text).replaceAll("$2");
  }

  static AttributedString label(String text, Font font) {
    AttributedString label = new AttributedString(plain(text));
    label.addAttribute(TextAttribute.FONT, font);
    int removed = 0;
    for (Matcher script = SCRIPT.matcher(text); script.find(); removed += "_{}".length()) {
      int start = script.start() - removed;
      double shift = font.getSize2D() * (script.group(1).equals("_") ? 0.2 : -0.38);
      label.addAttribute(
          TextAttribute.FONT,
          font.deriveFont(0.74f * font.getSize2D())
              .deriveFont(AffineTransform.getTranslateInstance(0, shift)),
          start,
          start + script.group(2).length());
    }
    return label;
  }
}
