package io.batchledger.assembler.record.entries;

import io.batchledger.assembler.render.Entry;
import io.batchledger.avro.EntryKey;
import io.batchledger.batchml.record.Container;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Where an entry stands in its record. */
public record EntryPosition(Container container, @Nullable Instant time, String id) {
  public static EntryPosition of(Entry entry) {
    return new EntryPosition(entry.container(), entry.time(), entry.id());
  }

  EntryKey onLedger() {
    return new EntryKey(container.element(), time, id);
  }
}
