package io.batchledger.streams;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Store;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Holds values of any size in a store whose changelog takes at most 1 MiB a message. The last byte
 * of a stored part says whether another follows.
 */
final class ChunkedStore implements Store {
  private static final int PART_BYTES = 600_000;

  private final KeyValueStore<Bytes, byte[]> store;

  /**
   * The parts of the large values met lately. The assembler reads before it overwrites, so no write
   * needs a read to find old parts.
   */
  private final Map<Bytes, Integer> large = new HashMap<>();

  ChunkedStore(KeyValueStore<Bytes, byte[]> store) {
    this.store = store;
  }

  @Override
  public byte @Nullable [] get(byte[] key) {
    byte[] part = store.get(Bytes.wrap(key));
    if (part == null || part[part.length - 1] == 0) {
      return part == null ? null : Arrays.copyOf(part, part.length - 1);
    }
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    for (int parts = 1; ; parts++) {
      whole.write(part, 0, part.length - 1);
      if (part[part.length - 1] == 0) {
        large.put(Bytes.wrap(key), parts);
        return whole.toByteArray();
      }
      part = requireNonNull(store.get(key(key, parts)), "the state store has lost part of a value");
    }
  }

  @Override
  public void put(byte[] key, byte[] value) {
    int parts = Math.max(1, (value.length + PART_BYTES - 1) / PART_BYTES);
    for (int i = 0; i < parts; i++) {
      byte[] part =
          Arrays.copyOfRange(
              value, i * PART_BYTES, Math.min(value.length, (i + 1) * PART_BYTES) + 1);
      part[part.length - 1] = (byte) (i < parts - 1 ? 1 : 0);
      store.put(key(key, i), part);
    }
    dropParts(key, parts);
    if (parts > 1) {
      large.put(Bytes.wrap(key), parts);
    }
  }

  @Override
  public void delete(byte[] key) {
    store.put(Bytes.wrap(key), null);
    dropParts(key, 1);
  }

  /** Call between turns. */
  void forget() {
    large.clear();
  }

  private void dropParts(byte[] key, int from) {
    int parts = large.isEmpty() ? 0 : requireNonNullElse(large.remove(Bytes.wrap(key)), 0);
    for (int i = from; i < parts; i++) {
      store.put(key(key, i), null);
    }
  }

  /** The assembler's keys start with UTF-8, in which 0xFF never occurs. */
  private static Bytes key(byte[] key, int part) {
    return Bytes.wrap(
        part == 0 ? key : new Packer().raw(new byte[] {(byte) 0xFF}).count(part).raw(key).bytes());
  }
}
