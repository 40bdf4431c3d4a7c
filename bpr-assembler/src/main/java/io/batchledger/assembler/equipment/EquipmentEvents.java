package io.batchledger.assembler.equipment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.InputXml;
import io.batchledger.assembler.runtime.Packer;
import io.batchledger.assembler.runtime.PagedMap;
import io.batchledger.assembler.runtime.Scope;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.runtime.Unpacker;
import io.batchledger.avro.Input;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.input.Limits;
import io.batchledger.input.Route;
import io.batchledger.wire.Nanos;
import io.batchledger.wire.Wire;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;

/** The events of an equipment and its parts. Each stands in its day by time, digest and source. */
final class EquipmentEvents {
  /** The part of a key that copies from several sources share. */
  private static final int IDENTITY = Long.BYTES + 32;

  private final UnitOfWork work;
  private final Scope scope;
  private final ClaimStore claims;

  /**
   * From EntryID and key to the day, so that a correction finds the other revisions of its event.
   */
  private final PagedMap revisions;

  private final PagedMap corrected;

  EquipmentEvents(UnitOfWork work, Scope scope, ClaimStore claims) {
    this.work = work;
    this.scope = scope;
    this.claims = claims;
    this.revisions = scope.map("revisions");
    this.corrected = scope.map("corrected");
  }

  /** Stores an event, sends it to the records that hold its time, and tells whether it was new. */
  boolean take(BucketKey day, Input input, int source) {
    Entry entry = InputXml.entry(input);
    byte[] xml = Canonical.bytes(entry.element());
    Limits.checkEntry(xml.length);
    byte[] digest =
        Sha256.of(new Packer().raw(xml).text(String.valueOf(input.getCorrection())).bytes());
    byte[] identity = new Packer().sortable(time(input)).raw(digest).bytes();
    byte[] key = new Packer().raw(identity).count(source).bytes();
    PagedMap data = scope.map(day.map());
    if (data.get(key) != null) {
      return false;
    }
    boolean isNew = !data.withPrefix(identity).iterator().hasNext();
    data.put(key, new Packer().term(entry.id()).raw(Wire.INPUT.encode(input)).bytes());
    revisions.put(new Packer().term(entry.id()).raw(key).bytes(), day.encode());
    if (input.getCorrection() != null) {
      corrected.put(entry.id().getBytes(UTF_8), new byte[0]);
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
    return isNew;
  }

  /** Sends a record those of a day that its windows cover. */
  void deliver(BucketKey day, String recordId, Windows windows) {
    for (PagedMap.Row row : scope.map(day.map()).all()) {
      if (windows.covers(new Unpacker(row.key()).sortable())) {
        Unpacker value = new Unpacker(row.value());
        send(recordId, together(value.term(), Wire.INPUT.decode(value.rest())));
      }
    }
  }

  void forEachTime(BucketKey day, LongConsumer visitor) {
    byte[] previous = new byte[0];
    for (PagedMap.Row row : scope.map(day.map()).all()) {
      byte[] identity = Arrays.copyOf(row.key(), IDENTITY);
      if (!Arrays.equals(identity, previous)) {
        visitor.accept(new Unpacker(identity).sortable());
      }
      previous = identity;
    }
  }

  /** Takes a day's events out of the index, before they expire. */
  void forget(BucketKey day) {
    scope
        .map(day.map())
        .all()
        .forEach(
            row ->
                revisions.remove(
                    new Packer().term(new Unpacker(row.value()).term()).raw(row.key()).bytes()));
  }

  /**
   * An event alone, or all its revisions if it was corrected: a record that gets one must get the
   * rest.
   */
  private List<Input> together(String id, Input event) {
    if (corrected.get(id.getBytes(UTF_8)) == null) {
      return List.of(event);
    }
    List<Input> all = new ArrayList<>();
    for (PagedMap.Row row : revisions.withPrefix(new Packer().term(id).bytes())) {
      Unpacker key = new Unpacker(row.key());
      key.term();
      Unpacker value =
          new Unpacker(
              requireNonNull(scope.map(BucketKey.decode(row.value()).map()).get(key.rest())));
      value.term();
      all.add(Wire.INPUT.decode(value.rest()));
    }
    return all;
  }

  private void send(String recordId, List<Input> events) {
    events.forEach(
        event -> work.send(Route.record(recordId), signal -> signal.setAttributed(event)));
  }

  private static long time(Input event) {
    return Nanos.of(requireNonNull(requireNonNull(event.getEvent()).getTime()));
  }
}
