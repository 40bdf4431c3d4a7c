package io.batchledger.batchml.seal;

import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The RFC 6962 tree hash of leaves that are added in order. It keeps one hash for each level. */
public final class MerkleTree {
  private final MessageDigest sha = Sha256.digester();
  private final Deque<byte[]> peaks = new ArrayDeque<>();
  private long size;

  /** Takes the hash of each full subtree, a single leaf included, as it becomes complete. */
  public interface FullSubtrees {
    void accept(long firstLeaf, long leaves, byte[] hash);
  }

  /** Goes on from a tree of {@code size} leaves, given its full subtrees from left to right. */
  public static MerkleTree resume(long size, List<byte[]> fullSubtrees) {
    MerkleTree tree = new MerkleTree();
    tree.size = size;
    fullSubtrees.forEach(tree.peaks::push);
    return tree;
  }

  public static byte[] leafHash(byte[] item) {
    MessageDigest sha = Sha256.digester();
    sha.update((byte) 0);
    return sha.digest(item);
  }

  public MerkleTree copy() {
    MerkleTree copy = new MerkleTree();
    copy.size = size;
    copy.peaks.addAll(peaks);
    return copy;
  }

  public void addLeafHash(byte[] leaf) {
    addLeafHash(leaf, (firstLeaf, leaves, hash) -> {});
  }

  public void addLeafHash(byte[] leaf, FullSubtrees completed) {
    byte[] hash = leaf;
    long leaves = 1;
    completed.accept(size, leaves, hash);
    for (long below = size++; (below & 1) == 1; below >>= 1) {
      hash = node(peaks.pop(), hash);
      leaves *= 2;
      completed.accept(size - leaves, leaves, hash);
    }
    peaks.push(hash);
  }

  public long size() {
    return size;
  }

  public byte[] root() {
    byte[] hash = null;
    for (byte[] peak : peaks) {
      hash = hash == null ? peak : node(peak, hash);
    }
    return hash == null ? sha.digest() : hash;
  }

  /** The roots of the full subtrees so far, smallest first: one for each set bit of the size. */
  List<byte[]> peaks() {
    return List.copyOf(peaks);
  }

  byte[] node(byte[] left, byte[] right) {
    sha.update((byte) 1);
    sha.update(left);
    return sha.digest(right);
  }
}
