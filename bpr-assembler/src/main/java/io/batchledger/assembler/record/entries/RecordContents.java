package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.EventXml;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.ContainerRoot;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.internal.ContainerState;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.MerkleTree;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The entries that the next version will hold. Only their places and hashes are kept here; their
 * bytes go to the ledger at once.
 */
public final class RecordContents {
  private final LeafHashStore hashes;
  private final RecordState state;
  private final LedgerFeed feed;

  public RecordContents(Scope scope, RecordState state, LedgerFeed feed) {
    this.hashes = new LeafHashStore(scope);
    this.state = state;
    this.feed = feed;
  }

  /** Adds an entry that has no typed form, or replaces the one at its place. */
  public void put(Entry entry) {
    put(Leaf.of(entry), List.of());
  }

  public void put(Leaf leaf, List<Input> inputs) {
    EntryPosition place = EntryPosition.of(leaf.entry());
    LeafHashStore.Previous previous = hashes.put(place, leaf.hash());
    if (previous == LeafHashStore.Previous.SAME) {
      return;
    }
    changed(place.container(), previous == LeafHashStore.Previous.NONE ? 1 : 0);
    if (previous == LeafHashStore.Previous.OTHER) {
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
    if (hashes.remove(place)) {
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
    for (EntryPosition place : hashes.positions(container)) {
      if (entryId.test(place.id())) {
        return true;
      }
    }
    return false;
  }

  public @Nullable Instant firstTime(Container container) {
    return hashes.firstTime(container);
  }

  public @Nullable Instant lastTime(Container container) {
    return hashes.lastTime(container);
  }

  /** The containers that are not empty, in order. Only those that changed are hashed anew. */
  public List<ContainerRoot> roots() {
    List<ContainerRoot> roots = new ArrayList<>();
    state.getContainers().sort(Comparator.comparingInt(ContainerState::getPosition));
    for (ContainerState known : state.getContainers()) {
      Container container = Container.at(known.getPosition());
      if (known.getRoot() == null) {
        MerkleTree tree = new MerkleTree();
        hashes.forEachHash(container, tree::addLeafHash);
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
}
