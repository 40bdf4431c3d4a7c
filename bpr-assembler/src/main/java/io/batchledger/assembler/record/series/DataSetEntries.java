package io.batchledger.assembler.record.series;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.readings.ReadingCodec;
import io.batchledger.assembler.record.entries.EntryPosition;
import io.batchledger.assembler.record.entries.Leaf;
import io.batchledger.assembler.record.entries.RecordContents;
import io.batchledger.assembler.render.SeriesXml;
import io.batchledger.assembler.runtime.Packer;
import io.batchledger.assembler.runtime.PagedMap;
import io.batchledger.assembler.runtime.Unpacker;
import io.batchledger.avro.Input;
import io.batchledger.avro.Series;
import io.batchledger.avro.TimeAxis;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.wire.Nanos;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The DataSet entries of one series, by their first time. Each is rendered only when its readings
 * or unit changed.
 */
final class DataSetEntries {
  private final SeriesKey series;

  /** From first time and repeat to last time and a digest. */
  private final PagedMap sets;

  private final RecordContents contents;

  /** The key from which old sets have yet to be kept or removed. */
  private byte[] cursor = new byte[0];

  private long first;
  private int repeat = -1;

  /** Where cutting can start again, and the time of the reading before that. */
  record Start(long time, @Nullable Long previous) {}

  DataSetEntries(SeriesKey series, PagedMap sets, RecordContents contents) {
    this.series = series;
    this.sets = sets;
    this.contents = contents;
  }

  boolean isEmpty() {
    return sets.ceiling(new byte[0]) == null;
  }

  /**
   * Starts at the set in or after which a time falls. Added readings leave the sets before it as
   * they are.
   */
  Start restart(long time) {
    PagedMap.Row holder = sets.floor(key(time, Integer.MAX_VALUE));
    if (holder == null) {
      return new Start(Long.MIN_VALUE, null);
    }
    long start = new Unpacker(holder.key()).sortable();
    cursor = key(start, 0);
    PagedMap.Row before = sets.floor(key(start, -1));
    return new Start(start, before == null ? null : new Unpacker(before.value()).sortable());
  }

  /** The EntryID of the set that holds a time. */
  String holding(long time) {
    PagedMap.Row holder = sets.floor(key(time, 0));
    return series.dataSet(holder == null ? time : new Unpacker(holder.key()).sortable(), 0);
  }

  /** Takes the next span of readings. */
  void put(List<Reading> span, @Nullable String unit) {
    repeat = repeat >= 0 && span.get(0).time() == first ? repeat + 1 : 0;
    first = span.get(0).time();
    byte[] key = key(first, repeat);
    removeUpTo(key);
    cursor = PagedMap.after(key);
    byte[] digest =
        Sha256.of(
            new Packer().text(requireNonNullElse(unit, "")).raw(ReadingCodec.pack(span)).bytes());
    byte[] value = new Packer().sortable(span.get(span.size() - 1).time()).raw(digest).bytes();
    if (!Arrays.equals(sets.put(key, value), value)) {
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
      contents.put(Leaf.of(SeriesXml.entry(series.dataSet(first, repeat), typed)), List.of(input));
    }
  }

  /** Removes the old sets after the last span. */
  void finish() {
    removeUpTo(key(Long.MAX_VALUE, 0));
  }

  void flush() {
    sets.flush();
  }

  private void removeUpTo(byte[] end) {
    for (PagedMap.Row row = sets.ceiling(cursor);
        row != null && Arrays.compareUnsigned(row.key(), end) < 0;
        row = sets.ceiling(cursor)) {
      Unpacker key = new Unpacker(row.key());
      long time = key.sortable();
      contents.remove(
          new EntryPosition(
              Container.DATA_SETS,
              series.axis() == TimeAxis.INSTANT ? Nanos.toInstant(time) : null,
              series.dataSet(time, (int) key.sortable())));
      sets.remove(row.key());
    }
  }

  private static byte[] key(long time, int count) {
    return new Packer().sortable(time).sortable(count).bytes();
  }
}
