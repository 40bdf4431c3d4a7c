package io.batchledger.archive;

import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.log.Subtree;
import io.batchledger.batchml.seal.MerkleTree;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/**
 * The log's leaves, tree and time stamps, from which proofs are read. They are a copy of the log's
 * topic. Every server writes the same rows, so writing one again does no harm.
 */
public final class LogTables {
  /** A leaf and its place, from 0. */
  public record Leaf(long index, String text) {}

  /**
   * A checkpoint that a time-stamping authority has seen.
   *
   * @param checkpoint the signed note, whose SHA-256 the token holds
   * @param token an RFC 3161 TimeStampToken, as DER in Base64
   */
  public record Stamp(long size, String checkpoint, String token) {}

  private final Jdbi jdbi;

  LogTables(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** The offset in the log's topic of the last message that was stored. */
  public Optional<Long> offset() {
    return new Select(jdbi, "SELECT last_offset FROM log_offset").first(row -> row.getLong(1));
  }

  /** Stores the leaves that follow those of {@code before}, which is left as it is. */
  public void store(long offset, MerkleTree before, List<LogLeaf> leaves, List<Stamp> stamps) {
    jdbi.useTransaction(
        sql -> {
          // Servers wait for each other at this row, so they cannot deadlock on the others.
          sql.execute(
              "INSERT INTO log_offset (one, last_offset) VALUES (1, ?) ON CONFLICT (one) DO UPDATE SET last_offset = excluded.last_offset",
              offset);
          storeLeaves(sql, before.copy(), leaves);
          for (Stamp stamp : stamps) {
            sql.execute(
                "INSERT INTO log_stamps (size, note, token) VALUES (?, ?, ?) ON CONFLICT (size) DO UPDATE SET note = excluded.note, token = excluded.token",
                stamp.size(),
                stamp.checkpoint(),
                stamp.token());
          }
        });
  }

  /** The leaves from index {@code from} up to but not including {@code to}. */
  public List<Leaf> leaves(long from, long to) {
    return selectLeaves()
        .where("leaf_index >= ? AND leaf_index < ?", from, to)
        .list("ORDER BY leaf_index", LogTables::leaf);
  }

  /** The latest leaves about anything but versions and the access log's growth, newest first. */
  public List<Leaf> notable(int limit) {
    return selectLeaves()
        .where("notable = 1")
        .list("ORDER BY leaf_index DESC LIMIT " + limit, LogTables::leaf);
  }

  /** The leaves that are not about a version, oldest first. */
  public List<Leaf> otherThanVersions() {
    return selectLeaves().where("record_id = ''").list("ORDER BY leaf_index", LogTables::leaf);
  }

  public Optional<Long> indexOf(String recordId, int version) {
    return new Select(jdbi, "SELECT leaf_index FROM log_leaves")
        .where("record_id = ? AND version = ?", recordId, version)
        .first(row -> row.getLong(1));
  }

  /** Oldest first. */
  public Page<Stamp> stamps(@Nullable String cursor, int limit) {
    return selectStamps()
        .page(new Select.Order(List.of("size"), List.of(), false), cursor, limit, LogTables::stamp);
  }

  public Optional<Stamp> latestStamp() {
    return selectStamps().list("ORDER BY size DESC LIMIT 1", LogTables::stamp).stream().findFirst();
  }

  /** The hashes of these nodes, from one query; empty if the tables lack any. */
  public Optional<List<byte[]>> hashes(List<Subtree> nodes) {
    Set<Long> wanted = new TreeSet<>();
    nodes.forEach(node -> node.fullSubtrees().forEach(part -> wanted.add(number(part))));
    Map<Long, byte[]> stored = new HashMap<>();
    if (!wanted.isEmpty()) {
      // Plain numbers in the text cost much less than as many bound parameters.
      new Select(jdbi, "SELECT node_no, hash FROM log_nodes")
          .where(
              wanted.stream()
                  .map(String::valueOf)
                  .collect(Collectors.joining(",", "node_no IN (", ")")))
          .list("", row -> Map.entry(row.getLong(1), row.getBytes(2)))
          .forEach(node -> stored.put(node.getKey(), node.getValue()));
    }
    if (stored.size() < wanted.size()) {
      return Optional.empty();
    }
    List<byte[]> hashes = new ArrayList<>();
    for (Subtree node : nodes) {
      List<byte[]> parts =
          node.fullSubtrees().stream().map(part -> stored.get(number(part))).toList();
      hashes.add(MerkleTree.resume(node.leaves(), parts).root());
    }
    return Optional.of(hashes);
  }

  /** The tree of the first leaves, ready to grow; empty if the tables lack a part of it. */
  public Optional<MerkleTree> tree(long size) {
    return hashes(new Subtree(0, size).fullSubtrees()).map(parts -> MerkleTree.resume(size, parts));
  }

  private static void storeLeaves(Handle sql, MerkleTree tree, List<LogLeaf> leaves) {
    if (leaves.isEmpty()) {
      return;
    }
    try (PreparedBatch rows =
            sql.prepareBatch(
                "INSERT INTO log_leaves (leaf_index, leaf, record_id, version, notable) VALUES (?, ?, ?, ?, ?) ON CONFLICT (leaf_index)"
                    + " DO UPDATE SET leaf = excluded.leaf, record_id = excluded.record_id, version = excluded.version, notable = excluded.notable");
        PreparedBatch nodes =
            sql.prepareBatch(
                "INSERT INTO log_nodes (node_no, hash) VALUES (?, ?) ON CONFLICT (node_no) DO UPDATE SET hash = excluded.hash")) {
      for (LogLeaf leaf : leaves) {
        if (leaf instanceof LogLeaf.SealedVersion sealed) {
          rows.add(tree.size(), leaf.text(), sealed.recordId(), sealed.version(), 0);
        } else {
          rows.add(tree.size(), leaf.text(), "", 0L, leaf instanceof LogLeaf.AccessLines ? 0 : 1);
        }
        tree.addLeafHash(
            leaf.leafHash(),
            (firstLeaf, count, hash) -> nodes.add(number(new Subtree(firstLeaf, count)), hash));
      }
      rows.execute();
      nodes.execute();
    }
  }

  /** A full subtree's place when the tree is walked in order: leaves are 0, 2, 4 and so on. */
  private static long number(Subtree full) {
    return 2 * full.firstLeaf() + full.leaves() - 1;
  }

  private Select selectLeaves() {
    return new Select(jdbi, "SELECT leaf_index, leaf FROM log_leaves");
  }

  private Select selectStamps() {
    return new Select(jdbi, "SELECT size, note, token FROM log_stamps");
  }

  private static Leaf leaf(ResultSet row) throws SQLException {
    return new Leaf(row.getLong(1), row.getString(2));
  }

  private static Stamp stamp(ResultSet row) throws SQLException {
    return new Stamp(row.getLong(1), row.getString(2), row.getString(3));
  }
}
