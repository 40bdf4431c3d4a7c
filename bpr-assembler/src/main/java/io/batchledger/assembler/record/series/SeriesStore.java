package io.batchledger.assembler.record.series;

import io.batchledger.assembler.readings.ReadingStore;
import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.StoredValues;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.internal.SeriesState;
import io.batchledger.avro.internal.Stored;
import java.util.ArrayList;
import java.util.List;

/** A record's series: what is known of each, and which of them changed since they were last cut. */
final class SeriesStore {
  private final Scope scope;
  private final PagedMap states;
  private final PagedMap changed;

  /** A series that must be cut anew: the first time concerned, and how many readings came. */
  record Changed(SeriesKey key, long from, long readings) {}

  SeriesStore(Scope scope) {
    this.scope = scope;
    this.states = scope.map("series");
    this.changed = scope.map("changed-series");
  }

  Iterable<SeriesKey> keys() {
    return PagedMap.decoded(states.all(), row -> SeriesKey.decode(row.key()));
  }

  /** The caller's own copy; an empty state for a series that is not known. */
  SeriesState state(SeriesKey key) {
    byte[] stored = states.get(key.encode());
    SeriesState state =
        stored == null
            ? new SeriesState(key.equipment(), key.tag(), key.axis(), List.of(), false, 0, null)
            : StoredValues.decode(stored, Stored::getSeries);
    state.setFields(new ArrayList<>(state.getFields()));
    return state;
  }

  void save(SeriesKey key, SeriesState state) {
    states.put(key.encode(), StoredValues.encode(stored -> stored.setSeries(state)));
  }

  ReadingStore readings(SeriesKey key) {
    return new ReadingStore(scope, key.map("readings"));
  }

  DataSetStore dataSets(SeriesKey key) {
    return new DataSetStore(scope, key.map("sets"));
  }

  /** Adds to what is noted of a series already. */
  void markChanged(SeriesKey key, long from, long readings) {
    byte[] encoded = key.encode();
    byte[] known = changed.get(encoded);
    long earliest = from;
    long total = readings;
    if (known != null) {
      Unpacker before = new Unpacker(known);
      earliest = Math.min(from, before.sortable());
      total += before.count();
    }
    changed.put(encoded, new Packer().sortable(earliest).count(total).bytes());
  }

  void markCut(SeriesKey key) {
    changed.remove(key.encode());
  }

  Iterable<Changed> changed() {
    return PagedMap.decoded(
        changed.all(),
        row -> {
          Unpacker in = new Unpacker(row.value());
          return new Changed(SeriesKey.decode(row.key()), in.sortable(), in.count());
        });
  }
}
