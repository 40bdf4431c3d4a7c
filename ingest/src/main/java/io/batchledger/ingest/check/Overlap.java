package io.batchledger.ingest.check;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.Sections;
import io.batchledger.ingest.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Doubts tables of one file that only their titles or sheets' names tell apart, such as one for
 * each vessel, or one of means and one of deviations. Their values would merge, or replace each
 * other.
 */
final class Overlap {
  private static final List<Field> OWNERS =
      List.of(Field.EQUIPMENT, Field.DEVICE, Field.TAG, Field.SAMPLE, Field.TEST, Field.COMPONENT);
  private static final List<Field> TIMES =
      List.of(Field.TIME, Field.TIME_PART, Field.OWN_TIME, Field.SAMPLED_AT);

  private record Value(Table table, String cell) {}

  private Overlap() {}

  static void refute(List<Table> tables) {
    Map<List<String>, Value> values = new HashMap<>();
    Map<List<String>, Table> titled = new HashMap<>();
    for (Table table : tables) {
      Columns columns = table.columns();
      List<Column> measured =
          with(
              columns,
              columns.withRole(Field.TAG).isEmpty() && columns.withRole(Field.TEST).isEmpty()
                  ? List.of(Field.READING, Field.RESULT)
                  : List.of(Field.VALUE));
      if (table.sample().isEmpty() || measured.isEmpty()) {
        continue;
      }
      for (Row row : table.sample().stream().limit(50).toList()) {
        for (Column column : measured) {
          List<String> key = owner(table, row);
          with(columns, TIMES).forEach(time -> key.add(time.in(row)));
          key.add(columns.roleOf(column) == Field.VALUE ? "" : column.name());
          Value other =
              column.in(row).isEmpty()
                  ? null
                  : values.putIfAbsent(key, new Value(table, column.in(row)));
          if (other != null
              && !other.table().equals(table)
              && !other.cell().equals(column.in(row))
              && Measure.of(other.cell()) != null) {
            throw doubt(
                tables,
                other.table(),
                table,
                "give different values in column "
                    + column.heading()
                    + " for the same batch and time");
          }
        }
      }
      List<String> key = owner(table, table.sample().get(0));
      key.add(table.sheet());
      columns.all().forEach(column -> key.add(column.heading()));
      Table other = table.timeline() == null ? null : titled.putIfAbsent(key, table);
      if (other != null
          && !table.title().matches("(?i).*\\b(page|seite)\\b.*")
          && !table.title().equals(other.title())) {
        throw doubt(tables, other, table, "have the same columns under different titles");
      }
    }
  }

  private static List<String> owner(Table table, Row row) {
    List<String> key = new ArrayList<>(List.of(String.valueOf(table.batch().written(row))));
    with(table.columns(), OWNERS).forEach(column -> key.add(column.in(row)));
    return key;
  }

  private static List<Column> with(Columns columns, List<Field> roles) {
    return roles.stream().map(columns::withRole).flatMap(List::stream).toList();
  }

  private static RefusedException doubt(
      List<Table> tables, Table first, Table second, String overlap) {
    String problem =
        first.part()
            + " and "
            + second.part()
            + " "
            + overlap
            + ", and nothing in their rows tells them apart";
    if (first.sheet().equals(second.sheet())) {
      List<Table> sections =
          tables.stream().filter(table -> table.sheet().equals(first.sheet())).toList();
      return new RefusedException(
          second.headerLine(),
          Sections.doubt(sections, problem),
          "give --section NUMBER to read one of them, or --batch '{section}' if each title is a batch");
    }
    String[] sheets = tables.stream().map(Table::sheet).distinct().toArray(String[]::new);
    return new RefusedException(
        0,
        Doubt.of(Option.SHEET, problem, sheets),
        "give --sheet NAME to read one of them, or --batch '{sheet}' if each sheet is a batch");
  }
}
