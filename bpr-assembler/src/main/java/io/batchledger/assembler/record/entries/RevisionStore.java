package io.batchledger.assembler.record.entries;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The revisions of each EntryID that inputs gave. */
final class RevisionStore {
  /** IDs may come in no order, and each write then costs a page. */
  private static final int PAGE_BYTES = 2048;

  private final PagedMap histories;

  /** Nearly every write follows a read of the same ID, so its key is packed only once. */
  private @Nullable String lastId;

  private byte[] lastKey = {};

  RevisionStore(Scope scope) {
    histories = scope.map("ids", PAGE_BYTES);
  }

  /** Null for an EntryID that nothing has had. */
  @Nullable RevisionHistory find(String id) {
    byte[] stored = histories.get(key(id));
    if (stored == null) {
      return null;
    }
    List<Revision> revisions = new ArrayList<>();
    for (Unpacker in = new Unpacker(stored); in.hasMore(); ) {
      revisions.add(RevisionCodec.read(in));
    }
    return new RevisionHistory(revisions);
  }

  /** Starts the history of a new EntryID. */
  void putFirst(String id, Revision revision) {
    histories.put(key(id), RevisionCodec.write(new Packer(), revision).bytes());
  }

  void put(String id, RevisionHistory history) {
    Packer out = new Packer();
    history.forEach(revision -> RevisionCodec.write(out, revision));
    histories.put(key(id), out.bytes());
  }

  Iterable<String> idsFrom(String id) {
    return PagedMap.decoded(histories.from(key(id)), row -> new Unpacker(row.key()).text());
  }

  /** Shorter IDs sort first, so that counters such as e9 and e10 come in order. */
  private byte[] key(String id) {
    if (!id.equals(lastId)) {
      lastId = id;
      lastKey = new Packer().text(id).bytes();
    }
    return lastKey;
  }

  /** The EntryIDs of one length that start alike. */
  Iterable<String> ids(String start, int length) {
    return PagedMap.decoded(
        histories.withPrefix(new Packer().count(length).raw(start.getBytes(UTF_8)).bytes()),
        row -> new Unpacker(row.key()).text());
  }
}
