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

  public static byte[] leafHash(byte[] item) {
    MessageDigest sha = Sha256.digester();
    sha.update((byte) 0);
    return sha.digest(item);
  }

  public void addLeafHash(byte[] leaf) {
    byte[] hash = leaf;
    for (long below = size++; (below & 1) == 1; below >>= 1) {
      hash = node(peaks.pop(), hash);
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
