package io.batchledger.assembler.equipment;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.store.IdSet;
import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.Input;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.wire.Wire;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;

/** The events of an equipment and its parts. Each stands in its day by time, digest and source. */
final class EventStore {
  /** The part of a key that copies from several sources share. */
  private static final int IDENTITY = Long.BYTES + 32;

  private final Scope scope;

  /**
   * From EntryID and key to the day, so that a correction finds the other revisions of its event.
   */
  private final PagedMap revisions;

  private final IdSet corrected;

  /** What adding an event did. */
  enum Added {
    /** No source had brought it. */
    NEW,
    /** Another source had brought it. This copy is stored too. */
    COPY,
    /** This source had brought it. Nothing is stored. */
    NOTHING
  }

  EventStore(Scope scope) {
    this.scope = scope;
    this.revisions = scope.map("revisions");
    this.corrected = new IdSet(scope, "corrected");
  }

  /** Adds an event, which is known again by its time, its rendered XML and its correction. */
  Added add(BucketKey day, String id, long time, byte[] xml, Input input, int source) {
    byte[] digest =
        Sha256.of(new Packer().raw(xml).text(String.valueOf(input.getCorrection())).bytes());
    byte[] identity = new Packer().sortable(time).raw(digest).bytes();
    byte[] key = new Packer().raw(identity).count(source).bytes();
    PagedMap data = scope.map(day.map());
    if (data.get(key) != null) {
      return Added.NOTHING;
    }
    boolean isNew = !data.withPrefix(identity).iterator().hasNext();
    data.put(key, new Packer().term(id).raw(Wire.INPUT.encode(input)).bytes());
    revisions.put(new Packer().term(id).raw(key).bytes(), day.encode());
    if (input.getCorrection() != null) {
      corrected.add(id);
    }
    return isNew ? Added.NEW : Added.COPY;
  }

  /** Gives the EntryID and input of each event of a day that the windows cover. */
  void forEachWithin(BucketKey day, Windows windows, BiConsumer<String, Input> visitor) {
    for (PagedMap.Row row : scope.map(day.map()).all()) {
      if (windows.covers(new Unpacker(row.key()).sortable())) {
        Unpacker value = new Unpacker(row.value());
        visitor.accept(value.term(), Wire.INPUT.decode(value.rest()));
      }
    }
  }

  /** Gives the time of each event of a day once, however many sources brought it. */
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

  boolean isCorrected(String id) {
    return corrected.contains(id);
  }

  /** All that came under an EntryID, on whatever day. */
  List<Input> revisionsOf(String id) {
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

  /** Removes the events that these sources brought to a day, and tells whether there were any. */
  boolean remove(BucketKey day, Set<Integer> sources) {
    PagedMap data = scope.map(day.map());
    List<PagedMap.Row> rows = new ArrayList<>();
    for (PagedMap.Row row : data.all()) {
      if (sources.contains(
          new Unpacker(Arrays.copyOfRange(row.key(), IDENTITY, row.key().length)).smallCount())) {
        rows.add(row);
      }
    }
    for (PagedMap.Row row : rows) {
      revisions.remove(new Packer().term(new Unpacker(row.value()).term()).raw(row.key()).bytes());
      data.remove(row.key());
    }
    return !rows.isEmpty();
  }

  void clear(BucketKey day) {
    PagedMap data = scope.map(day.map());
    for (PagedMap.Row row : data.all()) {
      revisions.remove(new Packer().term(new Unpacker(row.value()).term()).raw(row.key()).bytes());
    }
    data.clear();
  }
}
