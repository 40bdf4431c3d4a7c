package io.batchledger.batchml.seal;

import io.batchledger.batchml.record.Container;
import java.util.HexFormat;
import java.util.List;

/** What a record hashes to and what it claims, before the two are compared. */
final class ScannedRecord {
  final int line;
  final byte[] header;
  final String indication;
  final List<Tree> trees;

  record Tree(Container container, MerkleTree entries) {
    byte[] leaf() {
      return Seal.containerLeaf(container.element(), entries.root());
    }
  }

  ScannedRecord(int line, byte[] header, String indication, List<Tree> trees) {
    this.line = line;
    this.header = header;
    this.indication = indication;
    this.trees = trees;
  }

  String entriesHash() {
    MerkleTree containers = new MerkleTree();
    trees.forEach(tree -> containers.addLeafHash(tree.leaf()));
    return HexFormat.of().formatHex(containers.root());
  }

  long entryCount() {
    return trees.stream().mapToLong(tree -> tree.entries().size()).sum();
  }
}
