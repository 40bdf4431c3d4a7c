package io.batchledger.ingest.event;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Event;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.ingest.time.TimeColumns;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** For a table with one row an alarm, the columns that say when it was acknowledged and cleared. */
final class AlarmTimes {
  private static final String AT = "(time|timestamp|date|datetime|at|on)?";
  private static final String ACKNOWLEDGED = "(time)?(ack|acked|acknowledged?|quittiert)" + AT;
  private static final String CLEARED = "(time)?(end|ended|ende|clear|cleared|rtn|gegangen)" + AT;

  private final Map<String, RowTime> states = new LinkedHashMap<>();

  /**
   * Takes those columns, if the table's rows are {@code wholeAlarms} and not single transitions.
   */
  AlarmTimes(Table table, TimeColumns times, boolean wholeAlarms) {
    Columns columns = table.columns();
    List<Column> dates = new ArrayList<>(wholeAlarms ? TimeColumns.dates(columns) : List.of());
    dates.addAll(columns.given(Field.ACKNOWLEDGED_AT));
    dates.addAll(columns.given(Field.CLEARED_AT));
    dates.sort(Comparator.comparing(Column::index));
    for (Column column : dates) {
      boolean given = columns.isGiven(column);
      boolean acknowledged =
          given
              ? column.equals(columns.mapped(Field.ACKNOWLEDGED_AT))
              : column.key().matches(ACKNOWLEDGED);
      String state = acknowledged ? "Acknowledged" : "Cleared";
      if ((given || acknowledged || column.key().matches(CLEARED)) && !states.containsKey(state)) {
        states.put(
            state,
            times.take(column, acknowledged ? Field.ACKNOWLEDGED_AT : Field.CLEARED_AT, state));
      }
    }
  }

  /** The events that follow an alarm's detection. */
  List<Event> after(Event detected, Row row) {
    List<Event> later = new ArrayList<>();
    states.forEach(
        (state, column) -> {
          Instant time = detected.getAlarm() == null ? null : column.instant(row);
          if (time != null) {
            Event event = Event.newBuilder(detected).setTime(time).build();
            event.setId(detected.getId() == null ? null : detected.getId() + "-" + state);
            requireNonNull(event.getAlarm()).setEvent(state);
            later.add(event);
          }
        });
    return later;
  }
}
