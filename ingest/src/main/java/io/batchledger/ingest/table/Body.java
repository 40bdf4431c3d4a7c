package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the rows of data from what stands under a header, and spoils those whose cells may have
 * slipped. One instance serves one pass.
 */
final class Body {
  private static final Pattern DECORATION =
      Pattern.compile(
          "[-=_+:| ]{3,}|```.*|~~~|#.*|//.*|\\(\\d+ (rows?|row\\(s\\)|Zeilen?)\\b.*\\)|Completion time: .*");
  private static final Pattern CLOSING =
      Pattern.compile(
          "(?i)(approved|reviewed|checked|released|printed|signed|prepared) by:|signature:|\\W*end of (report|data|file|export)\\W*");
  private static final List<String> LIMIT_LABELS =
      Stream.of(Field.LOW, Field.HIGH, Field.EXPECTED)
          .flatMap(role -> role.headings().stream())
          .toList();
  private static final List<String> TOTALS =
      Words.list(
          "total totals grandtotal sum summe gesamt average avg mean mittelwert median min max minimum maximum stdev stddev sd rsd count");

  private final Header header;
  private final int size;
  private final int named;
  private final boolean delimited;
  private final boolean ragged;
  private final int anchor;
  private final boolean dated;
  private final Map<String, Long> skipped = new LinkedHashMap<>();
  private final NextHeader next;
  private long otherTable;

  /**
   * Learns the table's habits from its first rows.
   *
   * @param checkSize false for a layout that checks the number of cells by itself
   */
  Body(Header header, List<Row> first, boolean checkSize) {
    this.header = header;
    size = header.columns.size();
    named =
        header.columns.stream()
                .filter(column -> !column.heading().isEmpty())
                .mapToInt(Column::index)
                .max()
                .orElse(-1)
            + 1;
    delimited = checkSize;
    List<Row> some = first.stream().limit(20).toList();
    int date =
        IntStream.range(0, size)
            .filter(i -> Cells.mostly(some.stream().map(row -> row.get(i)).toList(), Cells::isDate))
            .findFirst()
            .orElse(-1);
    dated = date >= 0;
    anchor = Math.max(date, 0);
    next = new NextHeader(header, first, anchor);
    // Some writers leave out empty cells at the end of a row. Then no row ends with one.
    long shortRows =
        first.stream()
            .filter(row -> row.size() < named && row.size() > 1 && !row.isUnfinished())
            .count();
    ragged =
        shortRows >= 2
            && shortRows * 10 >= first.size()
            && first.stream().allMatch(row -> row.width() == row.size());
  }

  /** Whether the row is data, good or spoilt. */
  boolean admits(Row row) {
    String cell = row.get(anchor);
    boolean usual = !cell.isEmpty() && cell.charAt(0) >= '0' && cell.charAt(0) <= '9';
    next.see(row);
    String skip = usual ? null : reasonToSkip(row);
    next.passed(row, !usual && row.width() == 1 && named > 1 && !Cells.hasValue(row));
    if (skip != null) {
      skipped.merge(skip, 1L, Long::sum);
      return false;
    } else if (otherTable > 0) {
      row.spoil("another table starts on line " + otherTable);
    } else if (!usual && mayBeLimits(row) && header.limitsIn(row) != null) {
      row.spoil("it holds limits; move it directly under the header");
    } else if (delimited && row.size() != size) {
      checkSize(row);
    }
    return true;
  }

  /** A quick look, since it is taken at every row. */
  private static boolean mayBeLimits(Row row) {
    String label = row.get(0);
    return label.length() > 2
        && !Character.isDigit(label.charAt(label.length() - 1))
        && LIMIT_LABELS.contains(Words.key(label));
  }

  /** The line on which a further table was seen to start, or 0. */
  long otherTable() {
    return otherTable;
  }

  Map<String, Long> skipped() {
    return skipped;
  }

  private void checkSize(Row row) {
    if (row.width() > size) {
      row.spoil(
          "it has "
              + row.size()
              + " cells, and the header "
              + size
              + "; a cell that holds the separator needs quotes");
    } else if (row.size() < named
        && (row.isUnfinished() || !(ragged || (dated && row.size() == anchor + 1)))) {
      row.spoil(
          "it has "
              + row.size()
              + " of the header's "
              + named
              + " cells"
              + (row.isUnfinished() ? ", and the file ends in it" : ""));
    }
  }

  private @Nullable String reasonToSkip(Row row) {
    List<String> cells = row.filled();
    if ((cells.size() == 1 || cells.get(0).startsWith("--"))
        && cells.stream().allMatch(cell -> DECORATION.matcher(cell).matches())) {
      return "comments and rules skipped";
    } else if (!header.footerLines.isEmpty() && header.footerLines.contains(row.line())) {
      return "rows under the data taken as its limits";
    } else if (cells.get(0).length() > 8 && CLOSING.matcher(cells.get(0)).matches()) {
      return "signatures and closing lines skipped";
    }
    for (Row own : header.rows) {
      if (own.text().equalsIgnoreCase(row.text())) {
        // Under a title, the same header starts a table of its own, as for another vessel.
        if (otherTable == 0
            && next.isUnderTitle()
            && header.titles > 0
            && own.equals(header.rows.get(0))) {
          otherTable = next.start(row);
        }
        return "repeated header rows skipped";
      }
    }
    if (otherTable == 0 && next.isHeader(row, cells)) {
      otherTable = next.start(row);
      return null;
    }
    String first =
        header.columns.isEmpty()
            ? ""
            : header.columns.get(row.cells().indexOf(cells.get(0)) % size).key();
    boolean namesData =
        Field.TAG.headings().contains(first)
            || Field.TEST.headings().contains(first)
            || Field.NAME.headings().contains(first);
    boolean total =
        TOTALS.contains(Words.key(cells.get(0)))
            && (dated ? !Cells.isDate(row.get(anchor)) : !namesData);
    return total ? "rows of totals skipped" : null;
  }
}
