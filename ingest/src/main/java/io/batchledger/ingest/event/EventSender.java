package io.batchledger.ingest.event;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Repeats;
import io.batchledger.ingest.table.Table;
import io.batchledger.input.BadInputException;

/**
 * Names the events of a table by their content, and sends each for its batch or else its equipment.
 */
final class EventSender {
  private final Table table;
  private final String source;
  private final Repeats repeats = new Repeats();

  /** Refuses a table whose events could reach no record. */
  EventSender(Table table, String source, boolean namesEquipment) {
    this.table = table;
    this.source = source;
    if (!table.batch().isKnown() && !namesEquipment && !table.options().has(Option.EQUIPMENT)) {
      throw new RefusedException(
          0,
          Doubt.of(Option.BATCH, "its events name no batch and no equipment"),
          "give --batch ID or --batch-column NAME, or --equipment ID"
              + " for them to join whichever batch held it");
    }
  }

  void send(Row row, Event event) {
    if (event.getEquipmentId() == null) {
      event.setEquipmentId(table.options().get(Option.EQUIPMENT));
    }
    Input input = table.input(row, source);
    input.setEvent(event);
    if (input.getBatchId() == null && event.getEquipmentId() == null) {
      throw new BadInputException("it names no batch and no equipment");
    } else if (event.getId() == null) {
      repeats.nameEvent(input);
    }
    table.out().send(row.line(), input);
  }
}
