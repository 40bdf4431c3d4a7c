package io.batchledger.batchml.log;

import java.util.ArrayList;
import java.util.List;

/**
 * A run of leaves whose tree hash is one node of an RFC 6962 tree. Every proof is a list of these,
 * and each is made of a few full subtrees, whose hashes never change and can be stored.
 */
public record Subtree(long firstLeaf, long leaves) {
  /** The nodes that prove a leaf to be in a tree, from its sibling upwards. */
  public static List<Subtree> inclusion(long index, long size) {
    List<Subtree> path = new ArrayList<>();
    for (Subtree tree = new Subtree(0, size); tree.leaves > 1; ) {
      boolean inLeft = index < tree.right().firstLeaf;
      path.add(0, inLeft ? tree.right() : tree.left());
      tree = inLeft ? tree.left() : tree.right();
    }
    return path;
  }

  /** The nodes that prove a tree of {@code to} leaves to start with that of {@code from}. */
  public static List<Subtree> consistency(long from, long to) {
    List<Subtree> path = new ArrayList<>();
    Subtree tree = new Subtree(0, to);
    while (from > 0 && tree.firstLeaf + tree.leaves > from) {
      boolean inLeft = from <= tree.right().firstLeaf;
      path.add(0, inLeft ? tree.right() : tree.left());
      tree = inLeft ? tree.left() : tree.right();
    }
    // A node that starts at leaf 0 is the old root, which the verifier has.
    if (tree.firstLeaf > 0) {
      path.add(0, tree);
    }
    return path;
  }

  /** The parts whose sizes are powers of two, from left to right. */
  public List<Subtree> fullSubtrees() {
    List<Subtree> parts = new ArrayList<>();
    for (long rest = leaves; rest > 0; rest -= Long.highestOneBit(rest)) {
      parts.add(new Subtree(firstLeaf + leaves - rest, Long.highestOneBit(rest)));
    }
    return parts;
  }

  private Subtree left() {
    return new Subtree(firstLeaf, Long.highestOneBit(leaves - 1));
  }

  private Subtree right() {
    long left = left().leaves;
    return new Subtree(firstLeaf + left, leaves - left);
  }
}
