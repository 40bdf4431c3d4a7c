package io.batchledger.archive.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table as RFC 4180 text in UTF-8. */
public final class CsvFile implements TableFile {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  /**
   * A spreadsheet that expects semicolons or tabs starts a new cell after each, and may trim its
   * blanks and quotes.
   */
  private static final Pattern FORMULA =
      Pattern.compile("(^|[;\\t\\r\\n])(?=[\\h\"]{0,1000}[=+\\-@＝＋－＠])|^(?=[\\t\\r])");

  private final Writer out;

  CsvFile(ExportTable<?> table, Path file) throws IOException {
    out = Files.newBufferedWriter(file);
    write(
        "record_id",
        table.columns().stream().<@Nullable Object>map(ExportTable.Column::name).toList());
  }

  @Override
  public void write(String recordId, List<@Nullable Object> values) throws IOException {
    out.write(cell(recordId));
    for (Object value : values) {
      out.write(',');
      out.write(value == null ? "" : value instanceof String text ? cell(text) : value.toString());
    }
    out.write("\r\n");
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  /**
   * Text that a spreadsheet would run gets an apostrophe before it. A plain negative number does
   * not.
   */
  private static String cell(String text) {
    String safe = NUMBER.matcher(text).matches() ? text : FORMULA.matcher(text).replaceAll("$1'");
    return safe.chars().anyMatch(c -> c == ',' || c == '"' || c == ';' || c < ' ')
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }
}
