package io.batchledger.assembler.record.series;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.readings.ReadingStore;
import io.batchledger.assembler.record.entries.Allocations;
import io.batchledger.assembler.record.entries.AttributedEvents;
import io.batchledger.assembler.record.entries.FieldHistory;
import io.batchledger.assembler.record.entries.NameStore;
import io.batchledger.assembler.record.entries.RecordContents;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.runtime.Packer;
import io.batchledger.assembler.runtime.PagedMap;
import io.batchledger.assembler.runtime.Scope;
import io.batchledger.assembler.runtime.SourceStore;
import io.batchledger.assembler.runtime.StoredValues;
import io.batchledger.assembler.runtime.Unpacker;
import io.batchledger.avro.Series;
import io.batchledger.avro.internal.FieldValue;
import io.batchledger.avro.internal.SeriesState;
import io.batchledger.avro.internal.Stored;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * A record's series: their readings, units and limits, and which of them must be cut into DataSets
 * anew.
 */
public final class RecordSeries {
  /** New readings from which a series is worth a step of its own. */
  private static final int HEAVY = 10_000;

  private static final long ALL = Long.MIN_VALUE;

  private final Scope scope;
  private final PagedMap states;

  /** For each series that changed: the first time concerned, and how many readings came. */
  private final PagedMap changed;

  private final RecordContents contents;
  private final Allocations allocations;
  private final SourceStore sources;
  private final NameStore names;

  public RecordSeries(
      Scope scope,
      RecordContents contents,
      Allocations allocations,
      SourceStore sources,
      NameStore names) {
    this.scope = scope;
    this.states = scope.map("series");
    this.changed = scope.map("changed-series");
    this.contents = contents;
    this.allocations = allocations;
    this.sources = sources;
    this.names = names;
  }

  /** How many readings were new and how many known, and whether anything was stored. */
  public record Taken(int fresh, int known, boolean changed) {}

  public Taken take(Series series, int source, boolean attributed) {
    SeriesKey key = new SeriesKey(series.getEquipmentId(), series.getTag(), series.getAxis());
    SeriesState state = state(key);
    FieldHistory fields = new FieldHistory(state.getFields());
    // Attributed readings bring their unit and limits only once they turn out to belong.
    List<FieldValue> news =
        attributed
            ? List.of()
            : fields.news(
                SeriesCutter.fields(series.getUnit(), series.getLow(), series.getHigh()), null);
    fields.checkRoom(news);
    List<Reading> readings = Reading.of(series, source, attributed ? Reading.ATTRIBUTED : 0);
    List<Reading> stored = List.of();
    int fresh = 0;
    if (!readings.isEmpty()) {
      ReadingStore.Added added = readings(key).add(readings);
      stored = added.stored();
      fresh = added.fresh().size();
    }
    boolean any = !stored.isEmpty() || !news.isEmpty();
    if (any) {
      SeriesCutter.describe(key, state, news, contents);
      state.setAttributed(state.getAttributed() || attributed);
      save(key, state);
      mark(key, news.isEmpty() ? stored.get(0).time() : ALL, stored.size());
    }
    return new Taken(fresh, readings.size() - fresh, any);
  }

  /** Notes that the windows changed. */
  public void markAttributed() {
    for (PagedMap.Row row : states.all()) {
      if (StoredValues.decode(row.value(), Stored::getSeries).getAttributed()) {
        mark(SeriesKey.decode(row.key()), ALL, HEAVY);
      }
    }
  }

  /**
   * Cuts the series that gained much while there is time, and tells whether all of them are done.
   */
  public boolean cutHeavy(BooleanSupplier timeLeft) {
    for (PagedMap.Row row : changed.all()) {
      Unpacker mark = new Unpacker(row.value());
      long from = mark.sortable();
      if (mark.count() >= HEAVY) {
        cut(SeriesKey.decode(row.key()), from, AttributedEvents.OUTSIDE);
        if (!timeLeft.getAsBoolean()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Brings the DataSets of all changed series up to date. */
  public void cut() {
    for (PagedMap.Row row : changed.all()) {
      cut(
          SeriesKey.decode(row.key()),
          new Unpacker(row.value()).sortable(),
          AttributedEvents.OUTSIDE);
    }
  }

  /** Sets a flag on some readings of some series, and tells whether any left the record. */
  public boolean flag(
      Predicate<SeriesKey> series, Predicate<Reading> which, int flag, Cause cause) {
    boolean left = false;
    for (PagedMap.Row row : states.all()) {
      SeriesKey key = SeriesKey.decode(row.key());
      if (series.test(key) && readings(key).flag(which, flag)) {
        left |= cut(key, ALL, cause);
      }
    }
    return left;
  }

  private boolean cut(SeriesKey key, long from, Cause cause) {
    SeriesState state = state(key);
    int removals = state.getRemovals();
    DataSetEntries sets = new DataSetEntries(key, scope.map(key.map("sets")), contents);
    boolean wasShown = !sets.isEmpty();
    ReadingStore readings = readings(key);
    new SeriesCutter(key, state, readings, sets, allocations.of(key.equipment()), contents, cause)
        .run(from, sources);
    names.count(NameStore.MEASURED, key.equipment(), (sets.isEmpty() ? 0 : 1) - (wasShown ? 1 : 0));
    readings.flush();
    sets.flush();
    save(key, state);
    changed.remove(key.encode());
    return state.getRemovals() > removals;
  }

  private void mark(SeriesKey key, long from, long count) {
    byte[] known = changed.get(key.encode());
    Unpacker before =
        new Unpacker(known == null ? new Packer().sortable(from).count(0).bytes() : known);
    changed.put(
        key.encode(),
        new Packer()
            .sortable(Math.min(from, before.sortable()))
            .count(count + before.count())
            .bytes());
  }

  private ReadingStore readings(SeriesKey key) {
    return new ReadingStore(scope.map(key.map("readings")));
  }

  private SeriesState state(SeriesKey key) {
    byte[] stored = states.get(key.encode());
    SeriesState state =
        stored == null
            ? new SeriesState(key.equipment(), key.tag(), key.axis(), List.of(), false, 0)
            : StoredValues.decode(stored, Stored::getSeries);
    state.setFields(new ArrayList<>(state.getFields()));
    return state;
  }

  private void save(SeriesKey key, SeriesState state) {
    states.put(key.encode(), StoredValues.encode(stored -> stored.setSeries(state)));
  }
}
