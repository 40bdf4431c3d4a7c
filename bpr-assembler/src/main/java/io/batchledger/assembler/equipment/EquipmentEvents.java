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
import java.util.stream.Stream;

/** Sends the events of an equipment and its parts to the records that held it at their time. */
final class EquipmentEvents {

  private final UnitOfWork work;
  private final EventStore store;
  private final ClaimStore claims;
  private final CorrectedEvents corrected;
  private boolean enrolled;

  EquipmentEvents(UnitOfWork work, Scope scope, ClaimStore claims) {
    this.work = work;
    this.store = new EventStore(scope);
    this.claims = claims;
    this.corrected = new CorrectedEvents(work);
  }

  /** Stores an event, sends it to the records that hold its time, and tells whether it was new. */
  boolean take(BucketKey day, Input input, int source) {
    Entry entry = InputXml.entry(input);
    byte[] xml = Canonical.bytes(entry.element());
    Limits.checkEntry(xml.length);
    EventStore.Added added = store.add(day, entry.id(), time(input), xml, input, source);
    if (!enrolled) {
      corrected.enrol(Route.of(input));
      enrolled = true;
    }
    // Release 0.1.0 told no other equipment of a correction, so one that comes again is shared too.
    if (added != EventStore.Added.NOTHING || input.getCorrection() != null) {
      share(entry.id(), input);
    }
    return added == EventStore.Added.NEW;
  }

  /**
   * Sends an event to the records that hold its time. If it was corrected, here or on other
   * equipment, a record that gets one revision must get them all.
   */
  void share(String id, Input input) {
    List<Input> heard = corrected.heard(id, input);
    List<Input> own = List.of(input);
    if (!heard.isEmpty() || store.isCorrected(id)) {
      own = store.revisionsOf(id);
      own.forEach(revision -> corrected.tell(id, revision));
    }
    Set<String> records = new TreeSet<>();
    for (Input event : own) {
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
    List<Input> together = union(own, heard);
    records.forEach(record -> send(record, together));
  }

  /** Sends a record those of a day that its windows cover. */
  void deliver(BucketKey day, String recordId, Windows windows) {
    store.forEachWithin(day, windows, (id, event) -> send(recordId, together(id, event)));
  }

  void forEachTime(BucketKey day, LongConsumer visitor) {
    store.forEachTime(day, visitor);
  }

  boolean withdraw(BucketKey day, Set<Integer> sources) {
    return store.remove(day, sources);
  }

  void clear(BucketKey day) {
    store.clear(day);
  }

  /** An event alone, or all its revisions if it was corrected. */
  private List<Input> together(String id, Input event) {
    List<Input> heard = corrected.heard(id, event);
    return heard.isEmpty() && !store.isCorrected(id)
        ? List.of(event)
        : union(store.revisionsOf(id), heard);
  }

  private static List<Input> union(List<Input> own, List<Input> heard) {
    return heard.isEmpty() ? own : Stream.concat(own.stream(), heard.stream()).distinct().toList();
  }

  private void send(String recordId, List<Input> events) {
    events.forEach(
        event -> work.send(Route.record(recordId), signal -> signal.setAttributed(event)));
  }

  private static long time(Input event) {
    return Nanos.of(requireNonNull(requireNonNull(event.getEvent()).getTime()));
  }
}
