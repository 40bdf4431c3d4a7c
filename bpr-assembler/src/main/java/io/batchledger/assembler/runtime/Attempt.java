package io.batchledger.assembler.runtime;

import io.batchledger.assembler.store.Outgoing;
import io.batchledger.assembler.store.SpillStore;
import io.batchledger.assembler.store.Store;
import io.batchledger.wire.Fragments;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A store and an outbox whose effects can be taken back.
 *
 * <p>When a rule throws, it has written part of a record's state and given out part of its ledger
 * messages. Aborting Kafka's transaction would undo that, but would also stop every other record
 * and wipe the local state. So writes and messages are held here until the work has ended well.
 * Memory must not grow with a record, so past a limit they go to a {@link SpillStore}.
 *
 * <p>Invariant: the outbox sees nothing before {@link #commit}, and after {@link #rollBack} the
 * store holds what it held at the start.
 */
public final class Attempt implements Store, Outbox {
  /** More than a whole bulk of ordinary inputs gives. */
  private static final long HELD_BYTES = 48 << 20;

  /** A key cannot be sent in pieces, and one that Kafka refuses would stop the whole partition. */
  private static final int LONGEST_KEY = 100_000;

  private static final byte[] DELETED = new byte[0];

  private final Store store;
  private final Outbox outbox;
  private final long limit;
  private final Map<ByteBuffer, byte[]> writes = new LinkedHashMap<>();
  private final List<Outgoing> messages = new ArrayList<>();
  private @Nullable SpillStore spilled;
  private long bytes;
  private @Nullable RuntimeException storeFailure;

  public Attempt(Store store, Outbox outbox) {
    this(store, outbox, HELD_BYTES);
  }

  Attempt(Store store, Outbox outbox, long limit) {
    this.store = store;
    this.outbox = outbox;
    this.limit = limit;
  }

  @Override
  public byte @Nullable [] get(byte[] key) {
    byte[] held = writes.get(ByteBuffer.wrap(key));
    if (held != null) {
      return isDeleted(held) ? null : held;
    }
    try {
      return store.get(key);
    } catch (RuntimeException e) {
      storeFailure = e;
      throw e;
    }
  }

  @Override
  public void put(byte[] key, byte[] value) {
    requireShort(key.length);
    byte[] before = writes.put(ByteBuffer.wrap(key), value);
    grow(before == null ? key.length + value.length : value.length - before.length);
  }

  @Override
  public void delete(byte[] key) {
    put(key, DELETED);
  }

  @Override
  public void send(Outgoing message) {
    requireShort(message.key().length());
    messages.add(message);
    grow(message.value().length);
  }

  /** Whether work that can end at any point had better go on than end. */
  public boolean hasRoom() {
    return spilled == null && bytes < limit / 4;
  }

  public void commit() {
    writeThrough();
    if (spilled != null) {
      spilled.commit(outbox::send);
    }
    messages.forEach(outbox::send);
  }

  /** Throws if it was the store that failed: that is no record's fault, and nothing can go on. */
  public void rollBack() {
    if (storeFailure != null) {
      throw storeFailure;
    }
    if (spilled != null) {
      spilled.rollBack();
    }
  }

  private void grow(long more) {
    bytes += more;
    if (bytes <= limit) {
      return;
    }
    SpillStore spill = spilled != null ? spilled : new SpillStore(store);
    spilled = spill;
    try {
      writes.keySet().forEach(key -> spill.remember(Fragments.bytes(key)));
      writeThrough();
      messages.forEach(spill::hold);
    } catch (RuntimeException e) {
      storeFailure = e;
      throw e;
    }
    messages.clear();
    bytes = 0;
  }

  private void writeThrough() {
    writes.forEach(
        (key, value) -> {
          if (isDeleted(value)) {
            store.delete(Fragments.bytes(key));
          } else {
            store.put(Fragments.bytes(key), value);
          }
        });
    writes.clear();
  }

  @SuppressWarnings("ReferenceEquality") // An empty value is no deletion.
  private static boolean isDeleted(byte[] value) {
    return value == DELETED;
  }

  private static void requireShort(int keyLength) {
    if (keyLength > LONGEST_KEY) {
      throw new IllegalArgumentException("a name of " + keyLength + " bytes is too long for a key");
    }
  }
}
