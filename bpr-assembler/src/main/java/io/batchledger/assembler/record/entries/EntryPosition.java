package io.batchledger.assembler.record.entries;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.runtime.Packer;
import io.batchledger.assembler.runtime.Unpacker;
import io.batchledger.avro.EntryKey;
import io.batchledger.batchml.record.Container;
import io.batchledger.wire.Nanos;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Where an entry stands in its record. */
public record EntryPosition(Container container, @Nullable Instant time, String id) {
  public static EntryPosition of(Entry entry) {
    return new EntryPosition(entry.container(), entry.time(), entry.id());
  }

  /** The inverse of {@link #key}. */
  public static EntryPosition of(Container container, byte[] key) {
    Unpacker in = new Unpacker(key);
    Instant time = in.count() == 0 ? null : Nanos.toInstant(in.sortable());
    return new EntryPosition(container, time, new String(in.rest(), UTF_8));
  }

  /**
   * Sorts as the entries of one container do: those with no time first, then by time and EntryID.
   */
  public byte[] key() {
    Packer key =
        time == null ? new Packer().count(0) : new Packer().count(1).sortable(Nanos.of(time));
    return key.raw(id.getBytes(UTF_8)).bytes();
  }

  EntryKey onLedger() {
    return new EntryKey(container.element(), time, id);
  }
}
