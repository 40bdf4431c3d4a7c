package io.batchledger.assembler.record.entries;

import io.batchledger.assembler.render.Entry;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.xml.Canonical;

/** An entry with its sealed bytes and their Merkle leaf hash. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Leaf(Entry entry, byte[] xml, byte[] hash) {
  public static Leaf of(Entry entry) {
    byte[] xml = Canonical.bytes(entry.element());
    return new Leaf(entry, xml, MerkleTree.leafHash(xml));
  }
}
