package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.RefusedException;
import java.util.List;
import java.util.function.Function;

/**
 * Notices a column, such as "Tank", that holds several sequences of readings apart. With no role of
 * its own, it would let them merge into one series.
 */
public final class Sequences {
  private Sequences() {}

  /**
   * Refuses the table if rows share a moment and a column with a few recurring names tells each of
   * them from the others.
   *
   * @param moment the same for rows of one series at one time
   */
  public static void requireApart(Table table, List<Column> columns, Function<Row, String> moment) {
    List<Row> rows = table.sample().stream().filter(row -> row.fault() == null).toList();
    long moments = count(rows, moment);
    if ((rows.size() - moments) * 4 <= rows.size()) {
      return;
    }
    for (Column column : columns) {
      long apart = count(rows, row -> moment.apply(row) + "\n" + column.in(row));
      if ((apart - moments) * 4 > rows.size()
          && count(rows, column::in) * 2 <= rows.size()
          && !table.columns().mostly(column, Cells::isDate)) {
        throw new RefusedException(
            0,
            table
                .columns()
                .doubt(
                    column,
                    "tells apart readings of one time",
                    Field.EQUIPMENT,
                    Field.DEVICE,
                    Field.BATCH));
      }
    }
  }

  private static long count(List<Row> rows, Function<Row, String> key) {
    return rows.stream().map(key).distinct().count();
  }
}
