package io.batchledger.assembler.record.series;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.readings.ReadingCodec;
import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.batchml.seal.Sha256;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The DataSets of one series, in order: where each starts and ends, and a digest of its content.
 *
 * <p>They are rewritten in one pass. A cursor moves with each {@link #put}, and the old DataSets
 * that it passes over are removed.
 */
final class DataSetStore {
  /** From first time and repeat to last time and digest. */
  private final PagedMap sets;

  /** The key from which old DataSets have yet to be kept or removed. */
  private byte[] cursor = new byte[0];

  /**
   * Is told of a DataSet that was removed; {@code repeat} counts those before it that start at the
   * same time.
   */
  interface Removals {
    void removed(long first, int repeat);
  }

  DataSetStore(Scope scope, String name) {
    sets = scope.map(name);
  }

  boolean isEmpty() {
    return sets.isEmpty();
  }

  /** The first time of the last DataSet that starts no later than a time. */
  @Nullable Long startAtOrBefore(long time) {
    PagedMap.Row row = sets.floor(key(time, Integer.MAX_VALUE));
    return row == null ? null : new Unpacker(row.key()).sortable();
  }

  /** The last time of the last DataSet that starts before a time. */
  @Nullable Long endOfSetBefore(long time) {
    PagedMap.Row row = sets.floor(key(time, -1));
    return row == null ? null : new Unpacker(row.value()).sortable();
  }

  /** Leaves the DataSets that start before a time as they are. */
  void skipTo(long time) {
    cursor = key(time, 0);
  }

  /** Notes the next DataSet, and tells whether it is new or differs from the one that was there. */
  boolean put(
      List<Reading> span,
      int repeat,
      @Nullable String unit,
      List<String> deadbands,
      Removals removals) {
    byte[] key = key(span.get(0).time(), repeat);
    removeUpTo(key, removals);
    cursor = PagedMap.after(key);
    Packer content = new Packer().text(requireNonNullElse(unit, "")).raw(ReadingCodec.pack(span));
    deadbands.forEach(content::text);
    byte[] digest = Sha256.of(content.bytes());
    byte[] value = new Packer().sortable(span.get(span.size() - 1).time()).raw(digest).bytes();
    return !Arrays.equals(sets.put(key, value), value);
  }

  void removeRest(Removals removals) {
    removeUpTo(key(Long.MAX_VALUE, 0), removals);
  }

  void flush() {
    sets.flush();
  }

  private void removeUpTo(byte[] end, Removals removals) {
    for (PagedMap.Row row = sets.ceiling(cursor);
        row != null && Arrays.compareUnsigned(row.key(), end) < 0;
        row = sets.ceiling(cursor)) {
      Unpacker key = new Unpacker(row.key());
      removals.removed(key.sortable(), (int) key.sortable());
      sets.remove(row.key());
    }
  }

  private static byte[] key(long first, int repeat) {
    return new Packer().sortable(first).sortable(repeat).bytes();
  }
}
