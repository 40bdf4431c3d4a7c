package io.batchledger.ingest.event;

import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Layout;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.TimeColumns;
import java.util.stream.Stream;

/** One row an event or an alarm transition. Columns that have no field become attributes. */
public final class EventTable implements Layout {

  @Override
  public String rows() {
    return "events";
  }

  @Override
  public boolean recognises(Table table, boolean told) {
    Columns columns = table.columns();
    if (told
        || MaterialList.isIn(table)
        || (TimeColumns.find(columns) != null
            && (columns.has(Field.PRIORITY)
                || columns.has(Field.ALARM_EVENT)
                || columns.has(Field.PREVIOUS))
            && (hasText(table, Field.MESSAGE)
                || (columns.has(Field.PRIORITY) && columns.has(Field.TYPE))))) {
      return true;
    }
    // Readings with a column of remarks have numbers under headings that mean nothing here.
    long unknownNumbers =
        columns.rest().stream().filter(column -> isMeasured(columns, column)).count();
    boolean worded =
        (columns.find(Words.list("alarm alarmname")) != null && hasText(table, Field.STATE))
            || hasText(table, Field.TYPE)
            || hasText(table, Field.MESSAGE)
            || columns.has(Field.ALARM_EVENT)
            || columns.has(Field.PREVIOUS)
            || columns.has(Field.PRIORITY);
    return worded
        && unknownNumbers == 0
        && !columns.has(Field.SAMPLE)
        && TimeColumns.find(columns) != null
        && !(columns.has(Field.START) && !columns.has(Field.TYPE) && !columns.has(Field.PRIORITY));
  }

  /** Numbers that are no ID, code or quantity, and that an event has no field for. */
  private static boolean isMeasured(Columns columns, Column column) {
    boolean whole = columns.mostly(column, cell -> cell.matches("\\d+"));
    boolean eventsOwn =
        Stream.of(Field.VALUE, Field.PREVIOUS, Field.ALARM_LIMIT, Field.LOW, Field.HIGH, Field.TIME)
            .anyMatch(
                field -> field.headings().contains(column.key()) && !column.key().equals("t"));
    return columns.mostly(column, Numeral::is)
        && !eventsOwn
        && !column.key().matches(".*(quantity|qty|amount)")
        && !(whole
            && (Field.isHeading(column.heading())
                || column.key().matches(".*(id|no|nr|number|nummer|code|index)")));
  }

  private static boolean hasText(Table table, Field field) {
    Column column = table.columns().find(field);
    return column != null
        && !table.columns().mostly(column, Numeral::is)
        && table.columns().cells(column).size() * 2 >= Math.min(50, table.sample().size());
  }

  @Override
  public RowReader reader(Table table) {
    return new EventReader(table);
  }
}
