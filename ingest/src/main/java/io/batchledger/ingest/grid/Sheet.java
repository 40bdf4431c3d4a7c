package io.batchledger.ingest.grid;

import static io.batchledger.ingest.grid.Workbook.attribute;

import io.batchledger.batchml.xml.Xml;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet. A cell that is merged over several rows counts in each. */
final class Sheet implements Grid {
  private static final int MAX_COLUMNS = 16_384;
  private static final Pattern MERGE =
      Pattern.compile("([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Workbook book;
  private final String name;
  private final String part;
  private @Nullable Map<Long, List<Merge>> mergesByRow;

  private record Merge(int column, long lastRow, String text) {}

  Sheet(Workbook book, String name, String part) {
    this.book = book;
    this.name = name;
    this.part = part;
  }

  @Override
  public String sheet() {
    return name;
  }

  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    Map<Long, List<Merge>> merges = merges();
    List<Merge> open = new ArrayList<>();
    long[] line = {0};
    book.read(
        part,
        xml -> {
          if (!xml.getLocalName().equals("row")) {
            return true;
          }
          String number = attribute(xml, "r");
          line[0] = number.matches("\\d{1,9}") ? Long.parseLong(number) : line[0] + 1;
          open.removeIf(merge -> merge.lastRow() < line[0]);
          Row row = row(xml, line[0], open);
          for (Merge merge : merges.getOrDefault(line[0], List.of())) {
            open.add(new Merge(merge.column(), merge.lastRow(), row.get(merge.column())));
          }
          return row.width() == 0 || visitor.test(row);
        });
  }

  /** Merges are listed after the cells. Finding them also shows damage before anything is sent. */
  private Map<Long, List<Merge>> merges() throws IOException {
    if (mergesByRow == null) {
      Map<Long, List<Merge>> found = new HashMap<>();
      book.read(
          part,
          xml -> {
            if (xml.getLocalName().equals("mergeCell")) {
              Matcher range = MERGE.matcher(attribute(xml, "ref"));
              if (range.matches()
                  && !range.group(2).equals(range.group(3))
                  && found.size() < 200_000) {
                found
                    .computeIfAbsent(Long.valueOf(range.group(2)), row -> new ArrayList<>())
                    .add(new Merge(column(range.group(1)), Long.parseLong(range.group(3)), ""));
              }
            }
            return true;
          });
      mergesByRow = found;
    }
    return mergesByRow;
  }

  private Row row(XMLStreamReader xml, long line, List<Merge> merges) throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    BitSet numbers = new BitSet();
    String fault = null;
    int column = -1;
    while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
      String place = attribute(xml, "r");
      column = place.isEmpty() ? column + 1 : column(place);
      String type = attribute(xml, "t");
      String style = attribute(xml, "s");
      String stored = stored(xml);
      if (column < 0 || column >= MAX_COLUMNS) {
        throw new XMLStreamException("a cell lies outside the sheet");
      } else if (stored == null) {
        fault =
            "cell "
                + place
                + " holds a formula that was never calculated; open the workbook and save it again";
      } else if (!stored.isEmpty()) {
        put(cells, column, text(type, style, stored));
        numbers.set(column, type.isEmpty() || type.equals("n"));
      }
    }
    if (!cells.isEmpty()) {
      merges.forEach(merge -> put(cells, merge.column(), merge.text()));
    }
    Row row = new Row(line, cells.toArray(String[]::new), numbers);
    if (fault != null) {
      row.spoil(fault);
    }
    return row;
  }

  /** What the cell stores, or null for a formula with no result. */
  private @Nullable String stored(XMLStreamReader xml) throws XMLStreamException {
    boolean text = attribute(xml, "t").equals("str");
    boolean formula = false;
    String stored = "";
    while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
      switch (xml.getLocalName()) {
        case "v" -> stored = xml.getElementText();
        case "is" -> stored = richText(xml);
        default -> {
          formula |= xml.getLocalName().equals("f");
          Xml.skip(xml);
        }
      }
    }
    // Scripts that cannot calculate save 0, and ask the next program to do it.
    boolean unknown = stored.isEmpty() || (stored.equals("0") && book.awaitsCalculation());
    return formula && !text && unknown ? null : stored;
  }

  private String text(String type, String style, String stored) throws XMLStreamException {
    try {
      return switch (type) {
        case "s" -> book.string(Integer.parseInt(stored.strip()));
        case "b" -> String.valueOf(stored.equals("1"));
        case "", "n" ->
            book.format(style.isEmpty() ? 0 : Integer.parseInt(style)).show(stored.strip());
        default -> Row.clean(stored);
      };
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw new XMLStreamException("a cell of sheet " + name + " is malformed", e);
    }
  }

  /** The text of a string item, without its phonetic guides. */
  static String richText(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0 && text.length() < Xml.MAX_TEXT; ) {
      int event = xml.next();
      if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        switch (xml.getLocalName()) {
          case "t" -> text.append(xml.getElementText());
          case "r" -> depth++;
          default -> Xml.skip(xml);
        }
      }
    }
    return Row.clean(
        ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16)))));
  }

  private static void put(List<String> cells, int column, String text) {
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
  }

  private static int column(String place) {
    int column = 0;
    for (int i = 0; i < Math.min(4, place.length()) && place.charAt(i) >= 'A'; i++) {
      column = column * 26 + place.charAt(i) - 'A' + 1;
    }
    return column - 1;
  }
}
