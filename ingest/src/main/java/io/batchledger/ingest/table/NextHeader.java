package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.text.Quality;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Notices the header of a further table among a table's rows. Its rows would otherwise be read
 * under the first table's headings. One instance serves one pass.
 */
final class NextHeader {
  private static final Pattern RESULT_WORD =
      Pattern.compile(
          "(?i)[<>].*|n\\.?[dt]\\.?|nan|-?inf|blq|bdl|tntc|pending|absent|negative|not .*");

  private final Header header;
  private final int anchor;
  private final int[] valued;
  private final List<Row> first;
  private long lastLine;

  /** The first of the titles that stand directly above the row that comes next, or 0. */
  private long titleLine;

  private boolean apart;

  /** The {@code anchor} is the column of dates, or else the first. */
  NextHeader(Header header, List<Row> first, int anchor) {
    this.header = header;
    this.anchor = anchor;
    this.first = first.stream().limit(20).toList();
    valued =
        IntStream.range(0, header.columns.size())
            .filter(i -> this.first.stream().limit(3).anyMatch(row -> Cells.isValue(row.get(i))))
            .toArray();
  }

  /** Takes each row in turn, before {@link #isHeader} is asked about it. */
  void see(Row row) {
    apart = titleLine > 0 || (lastLine > 0 && row.line() > lastLine + 1);
    lastLine = row.line();
  }

  /** Is told of each row that is no header, and whether it is a title: one cell, and no value. */
  void passed(Row row, boolean title) {
    titleLine = !title ? 0 : titleLine > 0 ? titleLine : row.line();
  }

  /** The line on which the table starts whose header this row is, with its titles. */
  long start(Row row) {
    return titleLine > 0 ? titleLine : row.line();
  }

  boolean isUnderTitle() {
    return titleLine > 0;
  }

  /** Whether the row names other columns than the table's own. */
  boolean isHeader(Row row, List<String> cells) {
    if (header.rows.isEmpty()
        || cells.size() < 2
        || Cells.hasValue(row)
        || (row.line() == header.rows.get(header.rows.size() - 1).line() + 1
            && row.size() == header.columns.size())) {
      return false;
    }
    String key = header.rows.get(0).get(anchor);
    if (!key.isEmpty() && cells.stream().anyMatch(key::equalsIgnoreCase)) {
      return true;
    } else if (valued.length == 0
        || cells.get(0).endsWith(":")
        || first.stream().noneMatch(other -> other.line() < row.line() && Cells.hasValue(other))
        || isLikeData(row)) {
      return false;
    }
    long headings = cells.stream().filter(Field::isHeading).count();
    boolean results =
        cells.stream()
            .anyMatch(
                cell ->
                    RESULT_WORD.matcher(cell).matches()
                        || Quality.isState(cell)
                        || Content.VERDICTS.allows(cell));
    long words = IntStream.of(valued).filter(i -> !Words.isMissing(row.get(i))).count();
    boolean distinct = Set.copyOf(cells).size() == cells.size();
    return !results
        && (headings >= 2
            || (apart && headings + words > 0)
            || (distinct
                && words >= 2
                && !Words.isMissing(row.get(anchor))
                && valued[0] == anchor));
  }

  /** A row of words, such as a test of appearance, still names its batch or sample as others do. */
  private boolean isLikeData(Row row) {
    String shape = row.get(0).replaceAll("\\d+", "0");
    return first.stream()
        .filter(other -> other.line() < row.line() && Cells.hasValue(other))
        .anyMatch(
            other ->
                shape.isEmpty()
                    ? other.get(0).isEmpty() || row.size() == other.size()
                    : other.get(0).replaceAll("\\d+", "0").equals(shape));
  }
}
