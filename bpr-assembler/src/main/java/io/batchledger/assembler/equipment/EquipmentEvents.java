package io.batchledger.assembler.equipment;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.InputXml;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Input;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.input.Limits;
import io.batchledger.input.Route;
import io.batchledger.wire.Nanos;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;

/** Sends the events of an equipment and its parts to the records that held it at their time. */
final class EquipmentEvents {

  private final UnitOfWork work;
  private final EventStore store;
  private final ClaimStore claims;

  EquipmentEvents(UnitOfWork work, Scope scope, ClaimStore claims) {
    this.work = work;
    this.store = new EventStore(scope);
    this.claims = claims;
  }

  /** Stores an event, sends it to the records that hold its time, and tells whether it was new. */
  boolean take(BucketKey day, Input input, int source) {
    Entry entry = InputXml.entry(input);
    byte[] xml = Canonical.bytes(entry.element());
    Limits.checkEntry(xml.length);
    EventStore.Added added = store.add(day, entry.id(), time(input), xml, input, source);
    if (added == EventStore.Added.NOTHING) {
      return false;
    }
    List<Input> together = together(entry.id(), input);
    Set<String> records = new TreeSet<>();
    for (Input event : together) {
      long time = time(event);
      claims
          .endingAfter(requireNonNull(Route.equipmentOf(event)), BucketKey.dayOf(time) * Nanos.DAY)
          .forEach(
              (record, windows) -> {
                if (windows.covers(time)) {
                  records.add(record);
                }
              });
    }
    records.forEach(record -> send(record, together));
    return added == EventStore.Added.NEW;
  }

  /** Sends a record those of a day that its windows cover. */
  void deliver(BucketKey day, String recordId, Windows windows) {
    store.forEachWithin(day, windows, (id, event) -> send(recordId, together(id, event)));
  }

  void forEachTime(BucketKey day, LongConsumer visitor) {
    store.forEachTime(day, visitor);
  }

  void clear(BucketKey day) {
    store.clear(day);
  }

  /**
   * An event alone, or all its revisions if it was corrected: a record that gets one must get the
   * rest.
   */
  private List<Input> together(String id, Input event) {
    return store.isCorrected(id) ? store.revisionsOf(id) : List.of(event);
  }

  private void send(String recordId, List<Input> events) {
    events.forEach(
        event -> work.send(Route.record(recordId), signal -> signal.setAttributed(event)));
  }

  private static long time(Input event) {
    return Nanos.of(requireNonNull(requireNonNull(event.getEvent()).getTime()));
  }
}
