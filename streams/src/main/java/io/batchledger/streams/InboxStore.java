package io.batchledger.streams;

import io.batchledger.assembler.runtime.Routed;
import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Unpacker;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Messages that wait to be assembled together.
 *
 * <p>Assembling many at once is what makes the pipeline fast, but a transaction may commit after
 * any message. So each is put in a store at once. That store is cached, and only what still waits
 * at a commit reaches its changelog.
 */
final class InboxStore {
  /** Each message copies its chunk, and each chunk costs a changelog message. */
  private static final int CHUNK_BYTES = 3000;

  /**
   * Opens each chunk. Release 0.1.0 kept no offsets, and began with a route, which this cannot be.
   */
  private static final String WITH_OFFSETS = "\0";

  private final KeyValueStore<Integer, byte[]> store;
  private List<Routed> messages = new ArrayList<>();
  private Packer open = new Packer();
  private int chunks;
  private long bytes;

  /** Goes on with what the store holds. */
  InboxStore(KeyValueStore<Integer, byte[]> store) {
    this.store = store;
    for (byte[] chunk = store.get(0); chunk != null; chunk = store.get(++chunks)) {
      Unpacker in = new Unpacker(chunk);
      boolean hasOffsets = in.text().equals(WITH_OFFSETS);
      for (in = hasOffsets ? in : new Unpacker(chunk); in.hasMore(); ) {
        messages.add(new Routed(in.text(), in.sized(), hasOffsets ? in.count() : -1));
      }
      bytes += chunk.length;
    }
  }

  void add(Routed routed) {
    if (open.size() == 0 || open.size() + routed.message().length > CHUNK_BYTES) {
      open = new Packer(CHUNK_BYTES).text(WITH_OFFSETS);
      chunks++;
    }
    store.put(
        chunks - 1,
        open.text(routed.route()).sized(routed.message()).count(routed.offset()).bytes());
    messages.add(routed);
    bytes += routed.message().length;
  }

  long bytes() {
    return bytes;
  }

  /** Takes out all messages. */
  List<Routed> drain() {
    while (chunks > 0) {
      store.put(--chunks, null);
    }
    List<Routed> drained = messages;
    messages = new ArrayList<>();
    open = new Packer();
    bytes = 0;
    return drained;
  }
}
