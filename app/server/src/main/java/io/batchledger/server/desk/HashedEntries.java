package io.batchledger.server.desk;

import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.ContainerRoot;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.seal.Seal;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * A stored version that hashes what it hands out. A review reads the database several times, and
 * the check of the seal once more; this shows that each of those readings gave the sealed entries,
 * so nothing can be altered for the review and put back for the check.
 */
final class HashedEntries implements EntrySource {
  private final StoredVersion stored;
  private boolean altered;

  HashedEntries(StoredVersion stored) {
    this.stored = stored.unchecked();
  }

  @Override
  public Element header() throws IOException {
    return stored.header();
  }

  @Override
  public void forEach(Set<Container> containers, BiConsumer<Container, Element> visitor)
      throws IOException {
    Map<Container, MerkleTree> trees = new EnumMap<>(Container.class);
    stored.visit(
        containers,
        entry -> {
          trees
              .computeIfAbsent(entry.container(), unused -> new MerkleTree())
              .addLeafHash(MerkleTree.leafHash(entry.xml()));
          visitor.accept(entry.container(), entry.element());
        });
    for (ContainerRoot root : stored.version().getContainers()) {
      MerkleTree tree = trees.get(Container.named(root.getContainer()));
      altered |= tree != null && !HexFormat.of().formatHex(tree.root()).equals(root.getRoot());
    }
  }

  /** Whether all that was read so far is what the header's seal names. */
  boolean wereAsSealed() throws IOException {
    MerkleTree tree = new MerkleTree();
    for (ContainerRoot root : stored.version().getContainers()) {
      tree.addLeafHash(
          Seal.containerLeaf(root.getContainer(), HexFormat.of().parseHex(root.getRoot())));
    }
    String entries = HexFormat.of().formatHex(tree.root());
    return !altered
        && Seal.parse(Fields.textOr("", header(), "ChangeIndication"))
            .filter(seal -> seal.entries().equals(entries))
            .isPresent();
  }
}
