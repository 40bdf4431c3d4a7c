package io.batchledger.ingest.event;

import io.batchledger.avro.Event;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.table.Attributes;
import io.batchledger.ingest.table.BatchFacts;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Layout;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.Ordering;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.ingest.time.TimeColumns;
import io.batchledger.input.BadInputException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row a batch, or a batch on one unit. Header fields fill the record's header. With equipment,
 * start and end are its Allocation and Deallocation, so that readings with no batch ID find their
 * batch. Only a state such as Complete ends the batch.
 */
public final class BatchTable implements Layout {
  @Override
  public String rows() {
    return "batches";
  }

  @Override
  public boolean recognises(Table table, boolean told) {
    Columns columns = table.columns();
    if (told || !columns.has(Field.BATCH)) {
      return told;
    }
    if (columns.has(Field.SAMPLE)
        || MaterialList.isIn(table)
        || !columns.given(Field.RESULT).isEmpty()) {
      return false;
    }
    Column start = columns.find(Field.START);
    if (start != null && columns.has(Field.END) && !columns.has(Field.PRIORITY)) {
      return true;
    }
    return BatchFacts.anyIn(columns)
        && TimeColumns.find(columns) == null
        && !columns.has(Field.VALUE)
        && columns.rest().stream()
            .noneMatch(
                column ->
                    !Field.isHeading(column.heading()) && columns.mostly(column, Numeral::is));
  }

  @Override
  public RowReader reader(Table table) {
    table.out().kind("batch headers");
    return new Reader(table);
  }

  private static final class Reader implements RowReader {
    private final Table table;
    private final BatchFacts facts;
    private final EventSender sender;
    private final @Nullable Column equipment;
    private final @Nullable Column element;
    private final @Nullable Column state;
    private final @Nullable RowTime start;
    private final @Nullable RowTime end;
    private final List<Column> others;
    private final Map<String, Ending> endings = new LinkedHashMap<>();

    /**
     * The latest end of a batch's rows so far. It has no time once a row shows that the batch goes
     * on.
     */
    private record Ending(Row row, @Nullable Instant time) {}

    Reader(Table table) {
      this.table = table;
      Columns columns = table.columns();
      table.batch().require();
      TimeColumns times = new TimeColumns(table, Ordering.FILE);
      start = times.instants(Field.START, "start");
      end = times.instants(Field.END, "end");
      equipment = columns.take(Field.EQUIPMENT);
      element = columns.take(Field.ELEMENT);
      state = element == null ? columns.find(Field.STATE) : null;
      facts = new BatchFacts(table, true);
      others = columns.takeRest(Field.NOTE, Field.STATE);
      columns.take(state, Field.STATE);
      sender = new EventSender(table, "batches", true);
    }

    @Override
    public void read(Row row) {
      String batch = table.batch().required(row);
      Instant from = start == null ? null : start.instant(row);
      Instant until = end == null ? null : end.instant(row);
      if (from != null && until != null && until.isBefore(from)) {
        throw new BadInputException("it ends before it starts");
      }
      facts.read(row);
      String unit =
          equipment == null ? table.options().get(Option.EQUIPMENT) : Column.text(equipment, row);
      sendBound(row, from, unit, "Allocation", "Start");
      sendBound(row, until, unit, "Deallocation", "End");
      Map<String, String> attributes = Attributes.of(others, row);
      if (!attributes.isEmpty() || !facts.hasColumns() || (unit != null && from == null)) {
        sender.send(
            row,
            Event.newBuilder()
                .setType("General")
                .setSubType("Parameter Data")
                .setEquipmentId(unit)
                .setElement(Column.text(element, row))
                .setAttributes(attributes)
                .build());
      }
      if (state != null) {
        Ending ending = new Ending(row, endState(row) == null ? null : until);
        endings.merge(
            table.batch().site(row) + "\n" + batch,
            ending,
            (a, b) -> a.time() == null || (b.time() != null && a.time().isAfter(b.time())) ? a : b);
      }
    }

    private void sendBound(
        Row row, @Nullable Instant time, @Nullable String unit, String subType, String name) {
      if (time != null) {
        Event.Builder event =
            Event.newBuilder()
                .setTime(time)
                .setEquipmentId(unit)
                .setElement(Column.text(element, row));
        sender.send(
            row,
            (unit != null
                    ? event.setType("Equipment").setSubType(subType)
                    : event.setType("General").setMessage(name))
                .build());
      }
    }

    private @Nullable String endState(Row row) {
      String key = Words.key(state == null ? "" : state.in(row));
      return key.matches("completed?|finished|beendet")
          ? "Complete"
          : key.matches("stopped|gestoppt")
              ? "Stopped"
              : key.matches("aborted|abgebrochen") ? "Aborted" : null;
    }

    @Override
    public void finish() {
      for (Ending ending : endings.values()) {
        if (ending.time() != null) {
          sender.send(
              ending.row(),
              Event.newBuilder()
                  .setType("Procedural Execution")
                  .setSubType("State Change")
                  .setTime(ending.time())
                  .setValue(endState(ending.row()))
                  .build());
        }
      }
    }
  }
}
