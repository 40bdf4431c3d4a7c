package io.batchledger.assembler.record.series;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.readings.ReadingStore;
import io.batchledger.assembler.record.entries.Allocations;
import io.batchledger.assembler.record.entries.AttributedEvents;
import io.batchledger.assembler.record.entries.FieldHistory;
import io.batchledger.assembler.record.entries.NameStore;
import io.batchledger.assembler.record.entries.RecordContents;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.runtime.SourceStore;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Series;
import io.batchledger.avro.internal.FieldValue;
import io.batchledger.avro.internal.SeriesState;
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

  private final SeriesStore store;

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
    this.store = new SeriesStore(scope);
    this.contents = contents;
    this.allocations = allocations;
    this.sources = sources;
    this.names = names;
  }

  /** The readings that were new, how many were known, and whether anything was stored. */
  public record Taken(List<Reading> added, int known, boolean changed) {
    public int fresh() {
      return added.size();
    }
  }

  public Taken take(Series series, int source, boolean attributed) {
    SeriesKey key = new SeriesKey(series.getEquipmentId(), series.getTag(), series.getAxis());
    SeriesState state = store.state(key);
    ReadingStore known = store.readings(key);
    SeriesLimits limits = new SeriesLimits(state, known, sources);
    // Attributed readings bring their unit only once they turn out to belong.
    List<FieldValue> unit = attributed ? List.of() : SeriesCutter.newUnit(state, series.getUnit());
    new FieldHistory(state.getFields()).checkRoom(unit);
    List<Reading> readings = Reading.of(series, source, attributed ? Reading.ATTRIBUTED : 0);
    boolean stated = readings.isEmpty() && !attributed && limits.state(sources.get(source));
    ReadingStore.Added added = known.add(readings, sources);
    List<Reading> stored = added.stored();
    List<Reading> fresh = added.fresh();
    boolean described = stated || !unit.isEmpty();
    boolean any = described || !stored.isEmpty();
    if (any) {
      SeriesCutter.relabel(key, state, unit, contents);
      state.setAttributed(state.getAttributed() || attributed);
      store.save(key, state);
      store.markChanged(key, described ? ALL : stored.get(0).time(), stored.size());
    }
    return new Taken(fresh, readings.size() - fresh.size(), any);
  }

  /** Notes that the windows changed. */
  public void markAttributed() {
    for (SeriesKey key : store.keys()) {
      if (store.state(key).getAttributed()) {
        store.markChanged(key, ALL, HEAVY);
      }
    }
  }

  /**
   * Cuts the series that gained much while there is time, and tells whether all of them are done.
   */
  public boolean cutHeavy(BooleanSupplier timeLeft) {
    for (SeriesStore.Changed changed : store.changed()) {
      if (changed.readings() >= HEAVY) {
        cut(changed.key(), changed.from(), AttributedEvents.OUTSIDE);
        if (!timeLeft.getAsBoolean()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Brings the DataSets of all changed series up to date. */
  public void cut() {
    for (SeriesStore.Changed changed : store.changed()) {
      cut(changed.key(), changed.from(), AttributedEvents.OUTSIDE);
    }
  }

  public Iterable<SeriesKey> keys() {
    return store.keys();
  }

  /** Sets a flag on some readings of a series, and tells whether any left the record. */
  public boolean flag(SeriesKey key, Predicate<Reading> which, int flag, Cause cause) {
    return store.readings(key).flag(which, flag) && cut(key, ALL, cause);
  }

  private boolean cut(SeriesKey key, long from, Cause cause) {
    SeriesState state = store.state(key);
    int removals = state.getRemovals();
    DataSetEntries sets = new DataSetEntries(key, store.dataSets(key), contents);
    boolean wasShown = !sets.isEmpty();
    ReadingStore readings = store.readings(key);
    new SeriesCutter(key, state, readings, sets, allocations.of(key.equipment()), contents, cause)
        .run(from, sources);
    names.count(NameStore.MEASURED, key.equipment(), (sets.isEmpty() ? 0 : 1) - (wasShown ? 1 : 0));
    readings.flush();
    sets.flush();
    store.save(key, state);
    store.markCut(key);
    return state.getRemovals() > removals;
  }
}
