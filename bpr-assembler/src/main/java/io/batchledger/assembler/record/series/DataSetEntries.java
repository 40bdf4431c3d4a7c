package io.batchledger.assembler.record.series;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.record.entries.EntryPosition;
import io.batchledger.assembler.record.entries.Leaf;
import io.batchledger.assembler.record.entries.RecordContents;
import io.batchledger.assembler.render.SeriesXml;
import io.batchledger.avro.Input;
import io.batchledger.avro.Series;
import io.batchledger.avro.TimeAxis;
import io.batchledger.batchml.record.Container;
import io.batchledger.wire.Nanos;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The DataSet entries of one series, by their first time. Each is rendered only when its readings
 * or unit changed.
 */
final class DataSetEntries {
  private final SeriesKey series;

  private final DataSetStore sets;

  private final RecordContents contents;

  private long first;
  private int repeat = -1;

  /** Where cutting can start again, and the time of the reading before that. */
  record Start(long time, @Nullable Long previous) {}

  DataSetEntries(SeriesKey series, DataSetStore sets, RecordContents contents) {
    this.series = series;
    this.sets = sets;
    this.contents = contents;
  }

  boolean isEmpty() {
    return sets.isEmpty();
  }

  /**
   * Starts at the set in or after which a time falls. Added readings leave the sets before it as
   * they are.
   */
  Start restart(long time) {
    Long start = sets.startAtOrBefore(time);
    if (start == null) {
      return new Start(Long.MIN_VALUE, null);
    }
    sets.skipTo(start);
    return new Start(start, sets.endOfSetBefore(start));
  }

  /** The EntryID of the set that holds a time. */
  String holding(long time) {
    return series.dataSet(requireNonNullElse(sets.startAtOrBefore(time), time), 0);
  }

  /** Takes the next span of readings. */
  void put(List<Reading> span, @Nullable String unit, List<String> deadbands) {
    repeat = repeat >= 0 && span.get(0).time() == first ? repeat + 1 : 0;
    first = span.get(0).time();
    if (sets.put(span, repeat, unit, deadbands, this::remove)) {
      Input input = new Input();
      Series typed =
          new Series(
              series.tag(),
              series.equipment(),
              unit,
              null,
              null,
              series.axis(),
              span.stream().map(Reading::point).toList());
      input.setSeries(typed);
      contents.put(
          Leaf.of(SeriesXml.entry(series.dataSet(first, repeat), typed, deadbands)),
          List.of(input));
    }
  }

  /** Removes the old sets after the last span. */
  void finish() {
    sets.removeRest(this::remove);
  }

  void flush() {
    sets.flush();
  }

  private void remove(long time, int repeated) {
    contents.remove(
        new EntryPosition(
            Container.DATA_SETS,
            series.axis() == TimeAxis.INSTANT ? Nanos.toInstant(time) : null,
            series.dataSet(time, repeated)));
  }
}
