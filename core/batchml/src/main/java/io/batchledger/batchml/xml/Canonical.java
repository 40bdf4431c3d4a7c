package io.batchledger.batchml.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes an {@link Element} in Exclusive XML Canonicalization 1.0, the form that is sealed. A
 * character that XML cannot hold is written as a backslash, {@code u} and four hex digits, so that
 * it stays visible and breaks nothing.
 */
public final class Canonical {
  private static final String XMLNS = " xmlns=\"" + Element.NAMESPACE + "\"";
  private static final String XSI = " xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"";

  /** The ASCII characters that stand as themselves everywhere. */
  private static final boolean[] PLAIN = new boolean[128];

  static {
    for (char c = ' '; c < PLAIN.length; c++) {
      PLAIN[c] = escapeOf(c, true) == null && escapeOf(c, false) == null;
    }
  }

  private Canonical() {}

  /** The element standing alone, with its namespace declared. */
  public static byte[] bytes(Element element) {
    StringBuilder out = new StringBuilder(512);
    write(element, XMLNS, out);
    return out.toString().getBytes(UTF_8);
  }

  /** The element inside a parent that declares the namespace. */
  public static void append(Element element, StringBuilder out) {
    write(element, "", out);
  }

  /** Whether XML can hold every character of the text. */
  public static boolean canHold(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!isLegal(text, i)) {
        return false;
      }
    }
    return true;
  }

  /** The text with each character that XML cannot hold spelt out. */
  public static String legal(String text) {
    if (canHold(text)) {
      return text;
    }
    StringBuilder legal = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      legal.append(isLegal(text, i) ? String.valueOf(text.charAt(i)) : spelt(text.charAt(i)));
    }
    return legal.toString();
  }

  private static String spelt(char c) {
    return "\\u" + HexFormat.of().withUpperCase().toHexDigits(c);
  }

  private static void write(Element element, String namespace, StringBuilder out) {
    out.append('<').append(element.name()).append(namespace);
    if (element.nil()) {
      out.append(XSI);
    }
    if (!element.attributes().isEmpty()) {
      new TreeMap<>(element.attributes())
          .forEach(
              (name, value) -> {
                out.append(' ').append(name).append("=\"");
                escape(value, true, out);
                out.append('"');
              });
    }
    out.append(element.nil() ? " xsi:nil=\"true\">" : ">");
    escape(element.text(), false, out);
    for (Element child : element.children()) {
      write(child, "", out);
    }
    out.append("</").append(element.name()).append('>');
  }

  private static void escape(String text, boolean attribute, StringBuilder out) {
    int from = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < PLAIN.length ? PLAIN[c] : c < 0xD800) {
        continue;
      }
      String escaped = isLegal(text, i) ? escapeOf(c, attribute) : spelt(c);
      if (escaped != null) {
        out.append(text, from, i).append(escaped);
        from = i + 1;
      }
    }
    out.append(from == 0 ? text : text.substring(from));
  }

  /** How canonical XML spells a character; null if as itself. */
  static @Nullable String escapeOf(char c, boolean attribute) {
    return switch (c) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '\r' -> "&#xD;";
      case '>' -> attribute ? null : "&gt;";
      case '"' -> attribute ? "&quot;" : null;
      case '\t' -> attribute ? "&#x9;" : null;
      case '\n' -> attribute ? "&#xA;" : null;
      default -> null;
    };
  }

  private static boolean isLegal(String text, int i) {
    char c = text.charAt(i);
    if (c < 0xD800) {
      return c >= ' ' || c == '\t' || c == '\n' || c == '\r';
    }
    if (Character.isHighSurrogate(c)) {
      return i + 1 < text.length() && Character.isLowSurrogate(text.charAt(i + 1));
    }
    if (Character.isLowSurrogate(c)) {
      return i > 0 && Character.isHighSurrogate(text.charAt(i - 1));
    }
    return c < 0xFFFE;
  }
}
