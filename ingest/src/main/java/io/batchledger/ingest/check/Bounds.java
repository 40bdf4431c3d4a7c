package io.batchledger.ingest.check;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Limit;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.Table;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that show whether a row's result is within its limits. */
record Bounds(Table table, Column value, List<Column> limits) {
  static @Nullable Bounds of(Table table) {
    Columns columns = table.columns();
    List<Column> values = columns.withRole(Field.VALUE);
    List<Column> limits =
        Stream.of(Field.LOW, Field.HIGH, Field.EXPECTED)
            .flatMap(role -> columns.withRole(role).stream())
            .toList();
    return values.isEmpty() || limits.isEmpty() ? null : new Bounds(table, values.get(0), limits);
  }

  /** Null if the row has no number or no limit. */
  @Nullable Boolean areMet(Row row) {
    double low = Double.NaN;
    double high = Double.NaN;
    for (Column column : limits) {
      Field role = table.columns().roleOf(column);
      if (role == Field.LOW) {
        low = number(column.in(row));
      } else if (role == Field.HIGH) {
        high = number(column.in(row));
      } else if (Double.isNaN(low) && Double.isNaN(high)) {
        Limit limit = Limit.ofPointed(column.in(row).replace(',', '.'), null);
        low = number(limit.low());
        high = number(limit.high());
      }
    }
    double result = number(value.in(row));
    if (Double.isNaN(result) || (Double.isNaN(low) && Double.isNaN(high))) {
      return null;
    }
    return !(result < low || result > high);
  }

  private static double number(@Nullable String cell) {
    Measure measure = cell == null ? null : Measure.of(cell);
    return measure != null && measure.number().matches("-?\\d+([.,]\\d+)?")
        ? Double.parseDouble(measure.number().replace(',', '.'))
        : Double.NaN;
  }
}
