package io.batchledger.assembler.context;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.avro.internal.ContextRequest;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.wire.Wire;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each record has asked of the catalog, what it was given, and what it still waits for. */
final class SubscriptionStore {
  private static final String ROUND = "round";

  private final Scope scope;
  private final PagedMap byRecord;

  /** By record, a digest of the specifications that it was last sent, if any. */
  private final PagedMap specifications;

  /** By lookup key and record, so that a new item finds the records that it may concern. */
  private final PagedMap waiting;

  /** A record's last request, and the excerpts that it holds. */
  record Subscription(ContextRequest request, List<ExcerptRef> held) {}

  SubscriptionStore(Scope scope) {
    this.scope = scope;
    byRecord = scope.map("records");
    specifications = scope.map("specifications-sent");
    waiting = scope.map("waiting");
  }

  @Nullable Subscription find(String recordId) {
    byte[] stored = byRecord.get(recordId.getBytes(UTF_8));
    return stored == null ? null : decode(stored);
  }

  /** Gives every subscription in turn, over any number of transactions, and then null once. */
  @Nullable Subscription nextInRound() {
    byte[] last = scope.get(ROUND);
    PagedMap.Row next = last == null ? byRecord.first() : byRecord.ceiling(PagedMap.after(last));
    if (next == null) {
      scope.delete(ROUND);
      return null;
    }
    scope.put(ROUND, next.key());
    return decode(next.value());
  }

  /** Notes the versions in force that a record is to have, and tells whether it had others. */
  boolean putSpecifications(String recordId, List<SpecificationRevision> inForce) {
    byte[] key = recordId.getBytes(UTF_8);
    if (inForce.isEmpty()) {
      return specifications.remove(key) != null;
    }
    Packer names = new Packer();
    inForce.forEach(one -> names.text(one.getId()).text(one.getVersion()));
    byte[] digest = Sha256.of(names.bytes());
    return !Arrays.equals(specifications.put(key, digest), digest);
  }

  private static Subscription decode(byte[] stored) {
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
