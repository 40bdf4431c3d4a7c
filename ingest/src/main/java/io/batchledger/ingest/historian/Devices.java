package io.batchledger.ingest.historian;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns, such as "Sensor", whose cells are the first part of the names of their row's tags.
 */
record Devices(List<Column> columns) {

  /** Takes the columns that the options give this role, and one that the reader proposes. */
  static Devices take(Columns all, @Nullable Column proposed) {
    List<Column> columns = new ArrayList<>(all.given(Field.DEVICE));
    if (proposed != null) {
      columns.add(proposed);
    }
    columns.sort(Comparator.comparing(Column::index));
    columns.forEach(column -> all.take(column, Field.DEVICE));
    return new Devices(columns);
  }

  /** What stands before a tag's own name in this row, such as "S1.", or nothing. */
  String prefix(Row row) {
    String prefix = "";
    for (int i = 0; i < columns.size(); i++) {
      String cell = Column.text(columns.get(i), row);
      prefix = cell == null ? prefix : prefix + cell + ".";
    }
    return prefix;
  }
}
