package io.batchledger.batchml.seal;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * An RFC 6962 audit path.
 *
 * @param index the leaf's place, from 0
 * @param size how many leaves the tree has
 * @param siblings hashes in hex, from the leaf upwards
 */
public record AuditPath(long index, long size, List<String> siblings) {
  public AuditPath {
    siblings = List.copyOf(siblings);
  }

  /** The root that the leaf leads to; throws IllegalArgumentException if the path cannot be one. */
  public byte[] root(byte[] leaf) {
    if (index < 0 || index >= size) {
      throw new IllegalArgumentException("an audit path's index is outside its tree");
    }
    MerkleTree nodes = new MerkleTree();
    Iterator<String> rest = siblings.iterator();
    byte[] hash = leaf;
    for (long at = index, last = size - 1; last > 0; at >>= 1, last >>= 1) {
      if ((at & 1) == 1) {
        hash = nodes.node(next(rest), hash);
      } else if (at < last) {
        hash = nodes.node(hash, next(rest));
      }
    }
    if (rest.hasNext()) {
      throw new IllegalArgumentException("an audit path is too long");
    }
    return hash;
  }

  private static byte[] next(Iterator<String> siblings) {
    String hex = siblings.hasNext() ? siblings.next() : "";
    if (!hex.matches("[0-9a-f]{64}")) {
      throw new IllegalArgumentException("an audit path is too short or holds what is no hash");
    }
    return HexFormat.of().parseHex(hex);
  }

  /** Finds the path of one leaf while the leaves stream past, keeping a few hashes a level. */
  static final class Builder {
    private final MerkleTree before = new MerkleTree();

    /** By level. A right sibling stands at each level where the index has a zero bit. */
    private final NavigableMap<Integer, MerkleTree> after = new TreeMap<>();

    private boolean found;
    private int level = -1;

    void add(byte[] leaf, boolean isTarget) {
      if (found) {
        while (level < 0
            || ((before.size() >> level) & 1) == 1
            || sibling().size() == 1L << level) {
          level++;
        }
        sibling().addLeafHash(leaf);
      } else if (isTarget) {
        found = true;
      } else {
        before.addLeafHash(leaf);
      }
    }

    AuditPath build() {
      List<String> siblings = new ArrayList<>();
      Iterator<byte[]> peaks = before.peaks().iterator();
      long size = before.size() + 1;
      for (int at = 0; at < Long.SIZE; at++) {
        MerkleTree right = after.get(at);
        if (((before.size() >> at) & 1) == 1) {
          siblings.add(HexFormat.of().formatHex(peaks.next()));
        } else if (right != null) {
          siblings.add(HexFormat.of().formatHex(right.root()));
          size += right.size();
        }
      }
      return new AuditPath(before.size(), size, siblings);
    }

    private MerkleTree sibling() {
      return after.computeIfAbsent(level, unused -> new MerkleTree());
    }
  }
}
