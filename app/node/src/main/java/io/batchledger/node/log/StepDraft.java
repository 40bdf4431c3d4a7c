package io.batchledger.node.log;

import io.batchledger.archive.LogTables;
import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.seal.KeyLink;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.seal.Succession;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Collects what the log's next step is to hold. */
final class StepDraft {
  /** Keeps a step well under a stock broker's message limit, at three bytes a character. */
  private static final int MOST_CHARACTERS = 200_000;

  private static final Duration ACCESS_LEAF_EVERY = Duration.ofHours(1);

  private final LogStep.Signed before;
  private final MerkleTree tree;
  private final List<String> leaves = new ArrayList<>();
  private final List<LogTables.Stamp> stamps = new ArrayList<>();
  private int characters;
  private String lastKey;
  private AccessChain.Mark access;
  private long accessLeafLines;
  private long accessLeafAt;

  StepDraft(LogStep.Signed before, MerkleTree tree) {
    this.before = before;
    this.tree = tree.copy();
    lastKey = before.step().lastKey();
    access = before.step().access();
    accessLeafLines = before.step().accessLeafLines();
    accessLeafAt = before.step().accessLeafAt();
  }

  void add(LogLeaf leaf) {
    leaves.add(leaf.text());
    characters += leaf.text().length();
    tree.addLeafHash(leaf.leafHash());
  }

  void add(LogTables.Stamp stamp) {
    stamps.add(stamp);
  }

  /** Adds the keys that follow the last one in the log. */
  void addKeys(Succession succession) {
    boolean isNew = lastKey.isEmpty();
    for (KeyLink link : succession.links()) {
      if (isNew) {
        lastKey = link.keyId();
        add(new LogLeaf.Key(lastKey));
      }
      isNew |= link.keyId().equals(lastKey);
    }
  }

  /** Notes the access log's new lines at once, and gives them a leaf once an hour. */
  void addAccessLines(AccessChain chain, Instant now) {
    access = chain.extend(access);
    if (access.lines() > accessLeafLines
        && Math.abs(now.toEpochMilli() - accessLeafAt) >= ACCESS_LEAF_EVERY.toMillis()) {
      add(access.leaf());
      accessLeafLines = access.lines();
      accessLeafAt = now.toEpochMilli();
    }
  }

  /** A restore may keep an access log other than the backup's. Its chain then starts anew. */
  void addRestore(AccessChain chain, Instant time) {
    add(new LogLeaf.Restored(time.toString()));
    if (!chain.hashesAt(Set.of(access.lines())).contains(access.leaf())) {
      add(new LogLeaf.AccessReplaced(time.toString()));
      access = AccessChain.START;
      accessLeafLines = 0;
    }
  }

  boolean isFull() {
    return characters >= MOST_CHARACTERS;
  }

  /** Empty if there is nothing new. */
  Optional<LogStep> step() {
    if (leaves.isEmpty() && stamps.isEmpty() && access.equals(before.step().access())) {
      return Optional.empty();
    }
    Checkpoint after = Checkpoint.of(before.step().after().origin(), tree);
    return Optional.of(
        new LogStep(
            before.digest(),
            leaves,
            stamps,
            after,
            lastKey,
            access,
            accessLeafLines,
            accessLeafAt));
  }
}
