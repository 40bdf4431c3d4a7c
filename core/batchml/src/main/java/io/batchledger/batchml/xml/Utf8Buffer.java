package io.batchledger.batchml.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** A growing buffer of XML in UTF-8, escaped as canonical XML is. Its text must be legal in XML. */
public final class Utf8Buffer {
  private static final int LONGEST_ESCAPE = 6;
  private static final int STEP = 4096;

  private byte[] bytes = new byte[8192];
  private char[] scratch = new char[256];
  private int length;

  /** The bytes up to {@link #length}, until the next change. */
  public byte[] array() {
    return bytes;
  }

  public int length() {
    return length;
  }

  public void truncate(int newLength) {
    length = newLength;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, length);
  }

  public void drainTo(OutputStream out) throws IOException {
    out.write(bytes, 0, length);
    length = 0;
  }

  /** Appends one ASCII character of markup. */
  public Utf8Buffer markup(char c) {
    reserve(1);
    bytes[length++] = (byte) c;
    return this;
  }

  /** Appends a name or other markup unescaped. */
  public Utf8Buffer markup(String markup) {
    int count = markup.length();
    reserve(count * 3);
    for (int i = 0; i < count; i++) {
      char c = markup.charAt(i);
      if (c >= 0x80) {
        byte[] encoded = markup.getBytes(UTF_8);
        System.arraycopy(encoded, 0, bytes, length, encoded.length);
        length += encoded.length;
        return this;
      }
      bytes[length + i] = (byte) c;
    }
    length += count;
    return this;
  }

  public Utf8Buffer text(String text) {
    escape(chars(text), 0, text.length(), false);
    return this;
  }

  public void text(char[] chars, int from, int count) {
    escape(chars, from, from + count, false);
  }

  /** Appends a space, the name and the quoted value. */
  public void attribute(String name, String value) {
    markup(' ').markup(name).markup("=\"");
    escape(chars(value), 0, value.length(), true);
    markup('"');
  }

  private char[] chars(String text) {
    if (scratch.length < text.length()) {
      scratch = new char[text.length()];
    }
    text.getChars(0, text.length(), scratch, 0);
    return scratch;
  }

  private void escape(char[] chars, int from, int to, boolean attribute) {
    for (int start = from; start < to; start += STEP) {
      int end = Math.min(to, start + STEP);
      reserve((end - start) * LONGEST_ESCAPE);
      byte[] out = bytes;
      int at = length;
      for (int i = start; i < end; i++) {
        char c = chars[i];
        if (c < 0x80 && (c > '>' || (c >= ' ' && c != '<' && c != '>' && c != '&' && c != '"'))) {
          out[at++] = (byte) c;
        } else {
          at = c < 0x80 ? special(c, attribute, at) : encode(c, at);
        }
      }
      length = at;
    }
  }

  private int special(char c, boolean attribute, int from) {
    String escaped = Canonical.escapeOf(c, attribute);
    int at = from;
    if (escaped == null) {
      bytes[at++] = (byte) c;
    } else {
      for (int i = 0; i < escaped.length(); i++) {
        bytes[at++] = (byte) escaped.charAt(i);
      }
    }
    return at;
  }

  /** Each half of a surrogate pair is encoded as it comes, since a parser may split the pair. */
  private int encode(char c, int from) {
    int at = from;
    if (Character.isHighSurrogate(c)) {
      int upper = (c & 0x3FF) + 0x40;
      bytes[at++] = (byte) (0xF0 | (upper >> 8));
      bytes[at++] = (byte) (0x80 | ((upper >> 2) & 0x3F));
      bytes[at++] = (byte) (0x80 | ((upper & 3) << 4));
      return at;
    }
    if (Character.isLowSurrogate(c)) {
      bytes[at - 1] = (byte) (bytes[at - 1] | ((c >> 6) & 0xF));
    } else if (c < 0x800) {
      bytes[at++] = (byte) (0xC0 | (c >> 6));
    } else {
      bytes[at++] = (byte) (0xE0 | (c >> 12));
      bytes[at++] = (byte) (0x80 | ((c >> 6) & 0x3F));
    }
    bytes[at++] = (byte) (0x80 | (c & 0x3F));
    return at;
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(length + more, bytes.length * 2));
    }
  }
}
