package io.batchledger.ingest.check;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Cells;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Doubts a header whose headings are no names, or which the rows under it do not fit. */
final class WrongHeader {
  private WrongHeader() {}

  static void refute(Table table) {
    if (!table.hasHeader() || table.options().has(Option.HEADER_ROW)) {
      return;
    }
    List<Row> rows = table.sample();
    List<String> headings =
        table.columns().all().stream()
            .map(Column::heading)
            .filter(heading -> !heading.isEmpty())
            .toList();
    List<String> odd =
        headings.stream()
            .filter(heading -> heading.matches("[:=]|[-_*=]{2,}") || Numeral.is(heading))
            .toList();
    boolean numbered =
        odd.stream().allMatch(Numeral::is)
            && (odd.size() * 2 < headings.size() || Field.isHeading(headings.get(0)));
    if (!odd.isEmpty() && !numbered && table.options().columns().isEmpty()) {
      throw doubt(
          table, "has headings such as " + Words.quote(odd.get(0)) + ", which are no names");
    }
    Row top = rows.get(0);
    long narrow =
        rows.stream()
            .filter(row -> row.width() < top.width() && row.filled().stream().allMatch(Numeral::is))
            .count();
    if (headings.size() <= 3
        && !headings.isEmpty()
        && headings.get(0).endsWith(":")
        && !Cells.isDate(top.get(1))) {
      throw doubt(table, "is a label and its value, among the details of the export");
    } else if (table.isDelimited()
        && rows.size() > 4
        && rows.stream().filter(row -> row.width() > table.width() + 1).count() * 2 > rows.size()
        && rows.stream().anyMatch(row -> row.text().contains("."))) {
      throw doubt(table, "names fewer columns than most rows have", false);
    } else if (narrow > 2
        && narrow * 2 > rows.size()
        && top.filled().stream().anyMatch(cell -> !Cells.isValue(cell) && !Words.isMissing(cell))
        && table.isDelimited()
        && rows.get(rows.size() / 2).size() < top.width()
        && headings.stream()
            .noneMatch(heading -> Field.TIME.headings().contains(Column.of(0, heading).key()))) {
      throw doubt(table, "names the row under it, but not the narrower rows of numbers after that");
    } else if (rows.size() > 1 && isMoreHeader(table, rows.get(0))) {
      throw doubt(table, "has a row of words under it where the other rows have times and numbers");
    }
  }

  /** Whether a row has words in a column of dates, and no value anywhere. */
  private static boolean isMoreHeader(Table table, Row row) {
    Columns columns = table.columns();
    return row.filled().size() > 1
        && !Cells.hasValue(row)
        && columns.all().stream()
            .anyMatch(
                column ->
                    !Words.isMissing(column.in(row))
                        && table.sample().stream()
                            .skip(1)
                            .limit(5)
                            .map(column::in)
                            .anyMatch(Cells::isDate));
  }

  private static RefusedException doubt(Table table, String problem) {
    return doubt(
        table,
        problem,
        table.columns().all().stream()
            .anyMatch(column -> Field.TIME.headings().contains(column.key())));
  }

  /**
   * The line that was taken comes first among the choices if it is {@code likely} right after all.
   */
  private static RefusedException doubt(Table table, String problem, boolean likely) {
    List<Row> rows = table.sample();
    List<String> lines = new ArrayList<>();
    // A row of words, as wide as the row of values under it, could be the header.
    for (int i = 0; i + 1 < Math.min(rows.size(), 200) && lines.size() < 3; i++) {
      Row row = rows.get(i);
      if (!Cells.hasValue(row)
          && row.filled().stream()
              .noneMatch(cell -> cell.endsWith(":") || Character.isDigit(cell.charAt(0)))
          && row.filled().size() > 1
          && Cells.hasValue(rows.get(i + 1))
          && row.width() == rows.get(i + 1).width()) {
        lines.add(String.valueOf(row.line()));
      }
    }
    String own = String.valueOf(table.headerLine());
    lines.add(likely ? 0 : lines.size(), likely || !lines.isEmpty() ? own : "none");
    return new RefusedException(
        table.headerLine(),
        Doubt.of(
            Option.HEADER_ROW,
            "the line taken for the header " + problem,
            lines.toArray(String[]::new)));
  }
}
