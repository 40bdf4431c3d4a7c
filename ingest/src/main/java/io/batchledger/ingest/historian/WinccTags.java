package io.batchledger.ingest.historian;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Point;
import io.batchledger.avro.TimeAxis;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Layout;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.time.Ordering;
import io.batchledger.ingest.time.RowTime;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The tag log of a Siemens WinCC panel. A row such as {@code $RT_OFF$} says that logging stopped,
 * for every tag logged since the last such row.
 */
public final class WinccTags implements Layout {
  @Override
  public String rows() {
    return "series";
  }

  @Override
  public boolean recognises(Table table, boolean told) {
    Columns columns = table.columns();
    return columns.hasAll("varname varvalue")
        && (columns.hasAll("timems") || columns.hasAll("timestring"));
  }

  @Override
  public RowReader reader(Table table) {
    table.out().kind("a WinCC tag log");
    Columns columns = table.columns();
    Readings readings = new Readings(table);
    table.batch();
    Column tag = requireNonNull(columns.take(columns.lookUp("VarName"), Field.TAG));
    Column value = requireNonNull(columns.take(columns.lookUp("VarValue"), Field.VALUE));
    ValueColumn values = new ValueColumn(table, value, readings);
    Predicate<String> numeric = ValueColumn.numericTags(table, tag::in, value);
    Column validity = columns.take("validity", Field.QUALITY);
    QualityColumn quality = validity == null ? null : new QualityColumn(table, validity);
    RowTime time = WinccTime.of(table, new Ordering(tag::in, true));
    Readings.requireOwner(
        table,
        TimeAxis.INSTANT,
        null,
        table.options().tags().isEmpty() ? columns.cells(tag) : List.of());
    Set<Readings.Key> logging = new LinkedHashSet<>();
    return new RowReader() {
      @Override
      public void read(Row row) {
        String name = tag.in(row);
        if (name.startsWith("$RT_")) {
          if (name.matches("\\$RT_(OFF|DIS|ERR)\\$")) {
            long stopped = time.of(row);
            logging.forEach(
                key ->
                    readings.track(key).add(row, new Point(stopped, null, null, "Gap: " + name)));
            logging.clear();
            table.out().count("logging gaps", 1);
          } else if (!WinccTime.isFooter(row)) {
            table.out().count("other runtime marks skipped", 1);
          }
          return;
        }
        Readings.Key key = readings.key(row, null, name, null, TimeAxis.INSTANT);
        values.read(
            row,
            time.of(row),
            quality == null ? null : quality.of(row),
            readings.track(key),
            numeric);
        logging.add(key);
      }

      @Override
      public boolean excuses(Row row) {
        return WinccTime.isFooter(row);
      }

      @Override
      public void finish() {
        readings.flush();
      }
    };
  }
}
