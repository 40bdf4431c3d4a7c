package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.EventXml;
import io.batchledger.assembler.runtime.PagedMap;
import io.batchledger.assembler.runtime.Scope;
import io.batchledger.avro.ContainerRoot;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.internal.ContainerState;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.MerkleTree;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The entries that the next version will hold. Only their places and hashes are kept here; their
 * bytes go to the ledger at once.
 */
public final class RecordContents {
  private final Scope scope;
  private final RecordState state;
  private final LedgerFeed feed;
  private final Map<Container, PagedMap> orders = new EnumMap<>(Container.class);

  public RecordContents(Scope scope, RecordState state, LedgerFeed feed) {
    this.scope = scope;
    this.state = state;
    this.feed = feed;
  }

  /** Adds an entry that has no typed form, or replaces the one at its place. */
  public void put(Entry entry) {
    put(Leaf.of(entry), List.of());
  }

  public void put(Leaf leaf, List<Input> inputs) {
    EntryPosition place = EntryPosition.of(leaf.entry());
    byte[] old = order(place.container()).put(place.key(), leaf.hash());
    if (Arrays.equals(old, leaf.hash())) {
      return;
    }
    changed(place.container(), old == null ? 1 : 0);
    if (old != null) {
      feed.remove(place);
    }
    feed.add(place, leaf.xml(), inputs);
  }

  /** Adds one of the product's own events. */
  public void put(String id, Event event) {
    Input input = new Input();
    input.setEvent(event);
    put(Leaf.of(EventXml.entry(id, null, event)), List.of(input));
  }

  public void remove(EntryPosition place) {
    if (order(place.container()).remove(place.key()) != null) {
      changed(place.container(), -1);
      feed.remove(place);
    }
  }

  public long size() {
    long size = 0;
    for (ContainerState container : state.getContainers()) {
      size += container.getEntries();
    }
    return size;
  }

  public boolean anyMatch(Container container, Predicate<String> entryId) {
    for (PagedMap.Row row : order(container).all()) {
      if (entryId.test(EntryPosition.of(container, row.key()).id())) {
        return true;
      }
    }
    return false;
  }

  public @Nullable Instant firstTime(Container container) {
    return time(container, order(container).ceiling(new byte[] {1}));
  }

  public @Nullable Instant lastTime(Container container) {
    return time(container, order(container).floor(new byte[] {2}));
  }

  /** The containers that are not empty, in order. Only those that changed are hashed anew. */
  public List<ContainerRoot> roots() {
    List<ContainerRoot> roots = new ArrayList<>();
    state.getContainers().sort(Comparator.comparingInt(ContainerState::getPosition));
    for (ContainerState known : state.getContainers()) {
      Container container = Container.at(known.getPosition());
      if (known.getRoot() == null) {
        MerkleTree tree = new MerkleTree();
        order(container).all().forEach(row -> tree.addLeafHash(row.value()));
        known.setRoot(HexFormat.of().formatHex(tree.root()));
      }
      if (known.getEntries() > 0) {
        roots.add(
            new ContainerRoot(
                container.element(), known.getEntries(), requireNonNull(known.getRoot())));
      }
    }
    return roots;
  }

  private static @Nullable Instant time(Container container, PagedMap.@Nullable Row row) {
    return row == null ? null : EntryPosition.of(container, row.key()).time();
  }

  private void changed(Container container, int growth) {
    for (ContainerState known : state.getContainers()) {
      if (known.getPosition() == container.position()) {
        known.setEntries(known.getEntries() + growth);
        known.setRoot(null);
        return;
      }
    }
    state.getContainers().add(new ContainerState(container.position(), (long) growth, null));
  }

  private PagedMap order(Container container) {
    return orders.computeIfAbsent(container, unused -> scope.map("order/" + container.position()));
  }
}
