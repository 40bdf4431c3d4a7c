package io.batchledger.batchml.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Mends an XML declaration that saving has made untrue. PowerShell writes UTF-16 under a
 * declaration of UTF-8, .NET's StringWriter does the reverse, and pasting puts a line break in
 * front. Only what the bytes prove is mended, and every line keeps its number.
 */
final class Prolog {
  private static final int HEAD = 512;
  private static final String UTF_8_MARK = "\u00EF\u00BB\u00BF";
  private static final Pattern DECLARATION =
      Pattern.compile("(\uFEFF|" + UTF_8_MARK + ")?([ \\t\\r\\n]*)(<\\?xml\\s[ -=?-~\\s]*\\?>)");
  private static final Pattern ENCODING = Pattern.compile("encoding\\s*=\\s*(['\"])([\\w.-]+)\\1");
  private static final Pattern WIDE = Pattern.compile("(?i)utf-?16.*|unicode.*|.*ucs-2");

  private Prolog() {}

  /** The same document, and a sentence for each thing that was mended. */
  static InputStream mended(InputStream in, Consumer<String> faults) throws IOException {
    byte[] head = in.readNBytes(HEAD);
    PushbackInputStream whole = new PushbackInputStream(in, HEAD + 16);
    Charset units = unitsOf(head);
    Matcher start = DECLARATION.matcher(new String(head, units));
    if (!start.lookingAt()) {
      whole.unread(head);
      return whole;
    }
    String mark = start.start(1) < 0 ? "" : start.group(1);
    String declaration = truthful(start.group(3), units, !mark.isEmpty(), faults);
    if (!start.group(2).isEmpty()) {
      faults.accept("nothing may stand before the XML declaration; the space there was skipped");
    }
    int length = start.group().getBytes(units).length;
    whole.unread(head, length, head.length - length);
    whole.unread((mark + declaration + start.group(2)).getBytes(units));
    return whole;
  }

  private static String truthful(
      String declaration, Charset units, boolean marked, Consumer<String> faults) {
    Matcher encoding = ENCODING.matcher(declaration);
    if (!encoding.find()) {
      return declaration;
    }
    String declared = encoding.group(2);
    boolean wide = !units.equals(ISO_8859_1);
    if (wide == WIDE.matcher(declared).matches()
        && (wide || !marked || declared.matches("(?i)utf-?8"))) {
      return declaration;
    }
    String actual = wide ? "UTF-16" : "UTF-8";
    faults.accept("it declares the encoding " + declared + " but is not; read as " + actual);
    return encoding.replaceFirst("encoding='" + actual + "'");
  }

  /** How to read the declaration, which is ASCII in units of one byte or of two. */
  private static Charset unitsOf(byte[] head) {
    int first = head.length < 4 ? 0 : (head[0] & 0xFF) << 8 | (head[1] & 0xFF);
    return switch (first) {
      case 0xFEFF, 0x003C -> UTF_16BE;
      case 0xFFFE, 0x3C00 -> UTF_16LE;
      default -> ISO_8859_1;
    };
  }
}
