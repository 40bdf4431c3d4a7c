package io.batchledger.assembler.record.entries;

import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.batchml.record.Container;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The Merkle leaf hash of each entry of a record, in the order of the document. */
final class LeafHashStore {
  private final Scope scope;
  private final Map<Container, PagedMap> containers = new EnumMap<>(Container.class);

  /** What was at a position before a hash was put there. */
  enum Previous {
    NONE,
    SAME,
    OTHER
  }

  LeafHashStore(Scope scope) {
    this.scope = scope;
  }

  Previous put(EntryPosition place, byte[] hash) {
    byte[] old = hashes(place.container()).put(PositionCodec.key(place), hash);
    if (old == null) {
      return Previous.NONE;
    }
    return Arrays.equals(old, hash) ? Previous.SAME : Previous.OTHER;
  }

  /** Tells whether there was an entry. */
  boolean remove(EntryPosition place) {
    return hashes(place.container()).remove(PositionCodec.key(place)) != null;
  }

  Iterable<EntryPosition> positions(Container container) {
    return PagedMap.decoded(
        hashes(container).all(), row -> PositionCodec.position(container, row.key()));
  }

  void forEachHash(Container container, Consumer<byte[]> visitor) {
    hashes(container).all().forEach(row -> visitor.accept(row.value()));
  }

  @Nullable Instant firstTime(Container container) {
    return time(container, hashes(container).ceiling(PositionCodec.beforeTimed()));
  }

  @Nullable Instant lastTime(Container container) {
    return time(container, hashes(container).floor(PositionCodec.afterAll()));
  }

  private static @Nullable Instant time(Container container, PagedMap.@Nullable Row row) {
    return row == null ? null : PositionCodec.position(container, row.key()).time();
  }

  private PagedMap hashes(Container container) {
    return containers.computeIfAbsent(
        container, unused -> scope.map("order/" + container.position()));
  }
}
