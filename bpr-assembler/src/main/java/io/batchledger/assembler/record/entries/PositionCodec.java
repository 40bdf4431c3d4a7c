package io.batchledger.assembler.record.entries;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.batchml.record.Container;
import io.batchledger.wire.Nanos;
import java.time.Instant;

/**
 * An entry's position within its container as a key. Keys sort as the entries do: those with no
 * time first, then by time and EntryID.
 */
final class PositionCodec {
  private static final int UNTIMED = 0;
  private static final int TIMED = 1;

  private PositionCodec() {}

  static byte[] key(EntryPosition position) {
    Instant time = position.time();
    Packer key =
        time == null
            ? new Packer().count(UNTIMED)
            : new Packer().count(TIMED).sortable(Nanos.of(time));
    return key.raw(position.id().getBytes(UTF_8)).bytes();
  }

  static EntryPosition position(Container container, byte[] key) {
    Unpacker in = new Unpacker(key);
    Instant time = in.count() == UNTIMED ? null : Nanos.toInstant(in.sortable());
    return new EntryPosition(container, time, new String(in.rest(), UTF_8));
  }

  /** Sorts after all keys with no time, and before all with one. */
  static byte[] beforeTimed() {
    return new byte[] {TIMED};
  }

  static byte[] afterAll() {
    return new byte[] {TIMED + 1};
  }
}
