package io.batchledger.ingest.event;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Alarm;
import io.batchledger.avro.Event;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.historian.WinccTime;
import io.batchledger.ingest.table.Attributes;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Layout;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.time.Ordering;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.wire.Nanos;
import java.util.List;
import java.util.Map;

/**
 * The alarm log of a Siemens WinCC panel. StateAfter is kept as written beside what it is taken to
 * mean.
 */
public final class WinccAlarms implements Layout {
  private static final Map<String, String> STATES =
      Map.of(
          "1",
          "Detected",
          "0",
          "Cleared",
          "3",
          "Acknowledged",
          "2",
          "Cleared",
          "6",
          "Acknowledged");

  @Override
  public String rows() {
    return "events";
  }

  @Override
  public boolean recognises(Table table, boolean told) {
    return table.columns().hasAll("timems stateafter msgnumber");
  }

  @Override
  public RowReader reader(Table table) {
    table.out().kind("a WinCC alarm log");
    Columns columns = table.columns();
    EventSender sender = new EventSender(table, "alarms", false);
    RowTime time = WinccTime.of(table, Ordering.FILE);
    Column state = requireNonNull(columns.lookUp("StateAfter"));
    Column number = columns.take("msgnumber", Field.ALARM_TYPE);
    Column text = columns.take("msgtext", Field.MESSAGE);
    Column category = columns.take("msgclass", Field.CATEGORY);
    List<Column> others = columns.takeRest(Field.NOTE, Field.ALARM_EVENT);
    columns.take(state, Field.ALARM_EVENT);
    return new RowReader() {
      @Override
      public void read(Row row) {
        if (WinccTime.isFooter(row)) {
          return;
        }
        Event event =
            Event.newBuilder()
                .setType("Alarm")
                .setTime(Nanos.toInstant(time.of(row)))
                .setMessage(Column.text(text, row))
                .setCategory(Column.text(category, row))
                .setAttributes(Attributes.of(others, row))
                .build();
        // The number tells which Cleared belongs to which Detected.
        event.setAlarm(
            new Alarm(
                STATES.getOrDefault(state.in(row), "State " + state.in(row)),
                Column.text(number, row),
                null,
                null,
                List.of(),
                List.of()));
        sender.send(row, event);
      }

      @Override
      public boolean excuses(Row row) {
        return WinccTime.isFooter(row);
      }
    };
  }
}
