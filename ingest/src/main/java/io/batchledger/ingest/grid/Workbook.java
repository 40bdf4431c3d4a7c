package io.batchledger.ingest.grid;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Xml;
import io.batchledger.ingest.source.Bounded;
import io.batchledger.ingest.source.RefusedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An xlsx file. Sheets are streamed; only the shared text and the number formats are held in
 * memory.
 */
public final class Workbook implements AutoCloseable {
  private static final long MAX_UNPACKED = 1L << 30;
  private static final long MAX_SHARED_TEXT = 64L << 20;

  private final ZipFile zip;
  private final List<String> strings = new ArrayList<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private final List<Grid> sheets = new ArrayList<>();
  private final List<String> hidden = new ArrayList<>();
  private long textBytes;
  private boolean from1904;
  private boolean awaitsCalculation;

  /** Is given each start tag of a part, and returns false to stop. */
  interface Tags {
    boolean see(XMLStreamReader xml) throws XMLStreamException;
  }

  private Workbook(ZipFile zip) {
    this.zip = zip;
  }

  /** Opens a workbook, or throws {@link RefusedException}. */
  public static Workbook open(Path file) throws IOException {
    Workbook book;
    try {
      book = new Workbook(new ZipFile(file.toFile()));
    } catch (ZipException e) {
      throw damaged(e);
    }
    try {
      book.load();
      return book;
    } catch (IOException | RuntimeException e) {
      book.close();
      throw e;
    }
  }

  /** All sheets, in the order of their tabs. */
  public List<Grid> sheets() {
    return sheets;
  }

  public boolean isHidden(Grid sheet) {
    return hidden.contains(sheet.sheet());
  }

  private void load() throws IOException {
    if (zip.getEntry("xl/workbook.xml") == null) {
      throw new RefusedException(
          "it is a zip archive and no xlsx workbook; unpack it, or save it as xlsx or CSV");
    }
    long unpacked =
        zip.stream().mapToLong(entry -> Math.min(entry.getSize(), MAX_UNPACKED + 1)).sum();
    long packed = zip.stream().mapToLong(ZipEntry::getCompressedSize).sum();
    if (unpacked > MAX_UNPACKED || (unpacked > 32 << 20 && unpacked / 200 > packed)) {
      throw new RefusedException(
          "the workbook passes the limit: it unpacks to over 1 GiB, or to over 200 times its size; save it as CSV");
    }
    Map<String, String> parts = new HashMap<>();
    read(
        "xl/_rels/workbook.xml.rels",
        xml -> {
          String target = attribute(xml, "Target");
          String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
          parts.put(attribute(xml, "Id"), part);
          parts.put(attribute(xml, "Type").replaceFirst(".*/", "/"), part);
          return true;
        });
    read("xl/workbook.xml", xml -> seeInWorkbook(xml, parts));
    if (parts.containsKey("/sharedStrings")) {
      read(parts.get("/sharedStrings"), this::seeInStrings);
    }
    if (parts.containsKey("/styles")) {
      readStyles(parts.get("/styles"));
    }
  }

  private boolean seeInWorkbook(XMLStreamReader xml, Map<String, String> parts) {
    if (xml.getLocalName().equals("workbookPr")) {
      from1904 |= attribute(xml, "date1904").matches("1|true");
    } else if (xml.getLocalName().equals("calcPr")) {
      awaitsCalculation = attribute(xml, "fullCalcOnLoad").matches("1|true");
    } else if (xml.getLocalName().equals("sheet")) {
      String name = attribute(xml, "name");
      sheets.add(new Sheet(this, name, parts.getOrDefault(attribute(xml, "id"), name)));
      if (attribute(xml, "state").matches("hidden|veryHidden")) {
        hidden.add(name);
      }
    }
    return true;
  }

  private boolean seeInStrings(XMLStreamReader xml) throws XMLStreamException {
    if (xml.getLocalName().equals("si")) {
      String text = Sheet.richText(xml);
      strings.add(text);
      textBytes += 48 + text.length();
      if (textBytes > MAX_SHARED_TEXT) {
        throw new RefusedException(
            "the workbook's text passes the limit of 64 MiB; save it as CSV");
      }
    }
    return true;
  }

  private void readStyles(String part) throws IOException {
    Map<String, String> codes = new HashMap<>();
    read(
        part,
        xml -> {
          switch (xml.getLocalName()) {
            case "numFmt" -> codes.put(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
            case "cellStyleXfs" -> Xml.skip(xml);
            case "xf" -> formats.add(CellFormat.of(attribute(xml, "numFmtId"), codes, from1904));
            default -> {}
          }
          return formats.size() < 100_000 && codes.size() < 100_000;
        });
  }

  /** Whether the program that saved it left its formulas to be calculated on opening. */
  boolean awaitsCalculation() {
    return awaitsCalculation;
  }

  String string(int index) {
    return strings.get(index);
  }

  CellFormat format(int style) {
    return style >= 0 && style < formats.size() ? formats.get(style) : CellFormat.GENERAL;
  }

  /** Goes through a part, which may not be longer than the archive says. */
  void read(String part, Tags tags) throws IOException {
    ZipEntry entry = zip.getEntry(part);
    if (entry == null) {
      throw damaged(new ZipException(part + " is missing"));
    }
    Runnable tooLong =
        () -> {
          throw damaged(new ZipException(part + " unpacks to more than it declares"));
        };
    try (InputStream in = new Bounded(zip.getInputStream(entry), entry.getSize() + 1, tooLong)) {
      XMLStreamReader xml = Xml.reader(in);
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.DTD) {
          throw new XMLStreamException("a DOCTYPE is not allowed");
        } else if (event == XMLStreamConstants.START_ELEMENT && !tags.see(xml)) {
          return;
        }
      }
    } catch (XMLStreamException | ZipException e) {
      throw damaged(e);
    }
  }

  static String attribute(XMLStreamReader xml, String name) {
    return requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private static RefusedException damaged(Exception e) {
    String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    return new RefusedException(
        "the workbook is damaged or cut short (" + cause + "); save or copy it again");
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
