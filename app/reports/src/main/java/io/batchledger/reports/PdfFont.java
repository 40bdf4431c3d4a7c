package io.batchledger.reports;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * DejaVu Sans, embedded in one document. It has the Latin, Greek, Cyrillic, Armenian and Georgian
 * scripts.
 */
final class PdfFont {
  private final PDType0Font font;
  private final CmapLookup glyphs;
  private final Map<Integer, Float> widths = new HashMap<>();

  PdfFont(PDDocument document, boolean bold) throws IOException {
    String name =
        "/net/sf/jasperreports/fonts/dejavu/DejaVuSansCondensed" + (bold ? "-Bold" : "") + ".ttf";
    try (InputStream in = requireNonNull(PdfFont.class.getResourceAsStream(name), name)) {
      TrueTypeFont file = new TTFParser().parse(new RandomAccessReadBuffer(in));
      // Ligatures would keep a search from finding words such as "finding".
      file.setEnableGsub(false);
      document.registerTrueTypeFontForClosing(file);
      glyphs = file.getUnicodeCmapLookup();
      font = PDType0Font.load(document, file, true);
    }
  }

  PDType0Font font() {
    return font;
  }

  /** The text with each character that the font lacks written as its code, so that none is lost. */
  String printable(String text) {
    StringBuilder out = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .forEach(
            c -> {
              if (Character.isWhitespace(c)) {
                out.append(' ');
              } else if (Character.isISOControl(c)
                  || Character.getType(c) == Character.FORMAT
                  || glyphs.getGlyphId(c) == 0) {
                out.append(String.format(Locale.ROOT, "[U+%04X]", c));
              } else {
                out.appendCodePoint(c);
              }
            });
    return out.toString();
  }

  /** The width of printable text. */
  double width(String text, double size) {
    return text.codePoints().mapToDouble(this::width).sum() * size / 1000;
  }

  /** Printable lines. They break at spaces, and within a word that is too long for a line. */
  List<String> wrap(String text, double size, double width) {
    List<String> lines = new ArrayList<>();
    for (String paragraph : text.lines().map(this::printable).toList()) {
      int start = 0;
      int opportunity = 0;
      double used = 0;
      for (int i = 0; i < paragraph.length(); ) {
        int c = paragraph.codePointAt(i);
        used += width(c) * size / 1000;
        if (used > width && i > start && c != ' ') {
          i = opportunity > start ? opportunity : i;
          lines.add(paragraph.substring(start, i));
          start = i;
          used = 0;
        } else {
          i += Character.charCount(c);
          opportunity = c == ' ' || c == '\\' ? i : opportunity;
        }
      }
      lines.add(paragraph.substring(start));
    }
    return lines;
  }

  private float width(int c) {
    return widths.computeIfAbsent(
        c,
        unused -> {
          try {
            return font.getStringWidth(Character.toString(c));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
