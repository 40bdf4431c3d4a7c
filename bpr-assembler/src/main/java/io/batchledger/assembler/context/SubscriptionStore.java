package io.batchledger.assembler.context;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.internal.ContextRequest;
import io.batchledger.wire.Wire;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each record has asked of the catalog, what it was given, and what it still waits for. */
final class SubscriptionStore {
  private final PagedMap byRecord;

  /** By lookup key and record, so that a new item finds the records that it may concern. */
  private final PagedMap waiting;

  /** A record's last request, and the excerpts that it holds. */
  record Subscription(ContextRequest request, List<ExcerptRef> held) {}

  SubscriptionStore(Scope scope) {
    byRecord = scope.map("records");
    waiting = scope.map("waiting");
  }

  @Nullable Subscription find(String recordId) {
    byte[] stored = byRecord.get(recordId.getBytes(UTF_8));
    if (stored == null) {
      return null;
    }
    Unpacker in = new Unpacker(stored);
    return new Subscription(
        requireNonNull(Wire.SIGNAL.decode(in.sized()).getContextRequest()),
        ExcerptRefCodec.unpack(in));
  }

  void put(ContextRequest request, List<ExcerptRef> held) {
    Packer out = new Packer().sized(UnitOfWork.signal(signal -> signal.setContextRequest(request)));
    byRecord.put(request.getRecordId().getBytes(UTF_8), ExcerptRefCodec.pack(out, held));
  }

  void addWaiting(String lookup, String recordId) {
    waiting.put(new Packer().text(lookup).text(recordId).bytes(), new byte[0]);
  }

  /** The IDs of the records that ever waited for a lookup key. */
  Iterable<String> waitingFor(String lookup) {
    return PagedMap.decoded(
        waiting.withPrefix(new Packer().text(lookup).bytes()),
        row -> {
          Unpacker key = new Unpacker(row.key());
          key.text();
          return key.text();
        });
  }
}
