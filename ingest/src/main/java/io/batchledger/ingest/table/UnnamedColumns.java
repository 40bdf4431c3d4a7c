package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Columns that a writer adds, and that hold no data. */
final class UnnamedColumns {
  private UnnamedColumns() {}

  /** Whether a column only numbers the rows, as pandas and R save it in front of a table. */
  static boolean isRowNumber(Column column, List<Row> rows) {
    if (column.index() != 0
        || !column.heading().matches("|Unnamed: 0")
        || rows.size() < 2
        || !rows.stream().allMatch(row -> column.in(row).matches("\\d{1,9}"))) {
      return false;
    }
    int[] numbers = rows.stream().map(column::in).mapToInt(Integer::parseInt).toArray();
    return IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i)
        && numbers[0] <= 1;
  }

  /**
   * The place of a separator that every row doubles and the header does not, or -1. Each row then
   * has one cell more than the header, and only that one is always empty.
   */
  static int doubledSeparator(List<Column> columns, List<Row> rows) {
    int size = columns.size() + 1;
    List<Row> some = rows.stream().filter(row -> !row.isUnfinished()).limit(20).toList();
    if (some.isEmpty()
        || columns.stream().anyMatch(column -> column.heading().isEmpty())
        || some.stream().anyMatch(row -> row.size() != size || row.width() != size)) {
      return -1;
    }
    int[] empty =
        IntStream.range(1, size)
            .filter(i -> some.stream().allMatch(row -> row.get(i).isEmpty()))
            .toArray();
    return some.size() > 1 && empty.length == 1 ? empty[0] : -1;
  }

  /**
   * Whether every row starts with a time for which the header has no cell. Between commas, a cell
   * too many could be half of a number, unless the numbers show a decimal point.
   */
  static boolean lacksFirstHeading(List<Column> columns, List<Row> rows, boolean commas) {
    List<Row> some = rows.stream().filter(row -> !row.isUnfinished()).limit(20).toList();
    return !some.isEmpty()
        && !columns.get(0).key().matches("|t|ts|.*(time|date|zeit|datum|stamp).*")
        && !columns.get(columns.size() - 1).heading().isEmpty()
        && some.stream()
            .allMatch(
                row ->
                    row.size() == columns.size() + 1
                        && Cells.isDate(row.get(0))
                        && !row.get(1).isEmpty())
        && some.stream().anyMatch(row -> row.width() == row.size())
        && (!commas
            || some.stream()
                .anyMatch(
                    row -> row.cells().stream().anyMatch(cell -> cell.matches("-?\\d+\\.\\d+"))));
  }

  /** Adds to a header the columns that its first rows have and it does not name. */
  static void addTo(
      Header header, List<Row> first, @Nullable Character separator, Consumer<String> notes) {
    if (separator == null) {
      int width = first.stream().mapToInt(Row::width).max().orElse(0);
      IntStream.range(header.columns.size(), width)
          .forEach(i -> header.columns.add(Column.of(i, "")));
    }
    if (separator != null
        && !header.rows.isEmpty()
        && lacksFirstHeading(header.columns, first, Character.valueOf(',').equals(separator))) {
      header.insertUnnamed(0);
      notes.accept("the column of times has no heading");
    }
    // Between commas, a cell too many is more likely half of a number.
    if (separator != null && !header.rows.isEmpty() && !Character.valueOf(',').equals(separator)) {
      int gap = doubledSeparator(header.columns, first);
      if (gap >= 0) {
        header.insertUnnamed(gap);
        notes.accept("the rows' empty cell " + (gap + 1) + " taken to have no heading");
      }
    }
  }
}
