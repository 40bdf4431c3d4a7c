package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import java.util.List;
import java.util.stream.IntStream;

/** A column that only numbers the rows, as loggers and databases add one. */
public final class RowCounter {
  private static final String CALLED =
      "no|nr|n|num|number|id|index|idx|row|rowid|rownumber|record|recordnumber|recno|rec|scan|seq|lfdnr|sample";

  private RowCounter() {}

  /** Whether a column is called a row's number, and goes up by one from row to row. */
  public static boolean is(Column column, List<Row> rows) {
    return (column.heading().equals("#") || column.key().matches(CALLED))
        && !column.heading().equals("N")
        && counts(column, rows);
  }

  /** Whether a column goes up by one from nearly every row to the next. */
  public static boolean counts(Column column, List<Row> rows) {
    long[] numbers =
        rows.stream()
            .map(column::in)
            .filter(cell -> cell.matches("\\d{1,15}"))
            .mapToLong(Long::parseLong)
            .toArray();
    long steps =
        IntStream.range(1, numbers.length).filter(i -> numbers[i] == numbers[i - 1] + 1).count();
    return numbers.length * 10L >= rows.size() * 9L && steps * 10 >= (numbers.length - 1) * 9L;
  }
}
