package io.batchledger.ingest.grid;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Divides one record into cells. Plain cells are cut out directly; real quoting goes to the CSV
 * library.
 */
final class Splitter {
  private final char separator;
  private final CsvReader.CsvReaderBuilder library;
  private int[] ends = new int[16];

  Splitter(char separator) {
    this.separator = separator;
    library =
        CsvReader.builder()
            .fieldSeparator(separator)
            .trimWhitespacesAroundQuotes(separator != '\t' && separator != ' ');
  }

  /** Where each cell of a line ends, or null if the line has quotes or spaces divide its cells. */
  int @Nullable [] ends(String line) {
    if (separator == ' ' || line.indexOf('"') >= 0) {
      return null;
    }
    int count = 0;
    for (int at = line.indexOf(separator); at >= 0; at = line.indexOf(separator, at + 1)) {
      if (count + 1 == ends.length) {
        ends = Arrays.copyOf(ends, 2 * ends.length);
      }
      ends[count++] = at;
    }
    ends[count] = line.length();
    return Arrays.copyOf(ends, count + 1);
  }

  /** The cells, with quotes taken for text. */
  String[] literally(String line) {
    List<String> cells = new ArrayList<>();
    for (int from = 0, at; from <= line.length(); from = at + 1) {
      at = line.indexOf(separator, from);
      at = at < 0 ? line.length() : at;
      if (separator != ' ' || at > from) {
        cells.add(Row.clean(line.substring(from, at)));
      }
    }
    return cells.toArray(String[]::new);
  }

  /** The cells, or null if a quote that opens a cell does not close it. */
  String @Nullable [] quoted(String record) {
    String[] parts = literally(record);
    if (record.indexOf('"') < 0) {
      return parts;
    }
    for (int i = 0; i < parts.length; i++) {
      String part = parts[i];
      // ="007" is how exports keep a spreadsheet from dropping zeros.
      int open = part.startsWith("\"") ? 1 : part.startsWith("=\"") ? 2 : 0;
      if (open > 0 && part.indexOf('"', open) == part.length() - 1) {
        parts[i] = Row.clean(part.substring(open, part.length() - 1));
      } else if (open == 1) {
        return byLibrary(record);
      }
    }
    return parts;
  }

  private String @Nullable [] byLibrary(String record) {
    try {
      // The library takes a quote that is still open at the end for closed; a last cell of our own
      // shows that.
      List<String> fields = library.ofSingleCsvRecord(record + separator + "$").getFields();
      if (!fields.get(fields.size() - 1).equals("$")) {
        return null;
      }
      return fields.stream().limit(fields.size() - 1L).map(Row::clean).toArray(String[]::new);
    } catch (CsvParseException e) {
      return null;
    }
  }
}
