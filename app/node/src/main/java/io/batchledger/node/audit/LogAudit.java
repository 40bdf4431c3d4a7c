package io.batchledger.node.audit;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.LogTables;
import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.node.log.LedgerLog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Computes the log's tree anew from its leaves, and holds every checkpoint to it: the server's
 * latest, those that were kept, and those that were stamped.
 */
final class LogAudit {
  /** A checkpoint that the log must start with, and what to call it. */
  private record Expected(String name, Checkpoint checkpoint) {}

  private final AuditSource source;
  private final AuditTrust trust;
  private final AuditReport report;
  private final MerkleTree tree = new MerkleTree();
  private final LoggedVersions versions = new LoggedVersions();
  private final NavigableMap<Long, List<Expected>> expected = new TreeMap<>();
  private final List<LogLeaf.AccessLines> accessLeaves = new ArrayList<>();
  private String origin = "";
  private long nextIndex;
  private @Nullable Checkpoint lastRead;

  LogAudit(AuditSource source, AuditTrust trust, AuditReport report) {
    this.source = source;
    this.trust = trust;
    this.report = report;
  }

  LoggedVersions versions() {
    return versions;
  }

  long leaves() {
    return tree.size();
  }

  /** Reads the log as it stands now. */
  void start() throws IOException {
    // The stamps come first, so that none is of a later log than the checkpoint.
    new StampAudit(trust, report).check(source, this::expect);
    trust.checkpoints().forEach((name, note) -> expect("the kept checkpoint " + name, note));
    readOn();
    expected.values().stream()
        .flatMap(List::stream)
        .forEach(
            missed ->
                report.problem(
                    missed.name()
                        + (missed.checkpoint().origin().equals(origin)
                            ? " covers "
                                + missed.checkpoint().size()
                                + " leaves, and the log has only "
                                + tree.size()
                                + ": history was cut short"
                            : ofAnotherLog(missed))));
    expected.clear();
    checkAccessLog();
  }

  /** Reads the leaves that have come since, up to the server's latest checkpoint. */
  void readOn() throws IOException {
    String note = source.checkpoint();
    Checkpoint latest = Checkpoint.open(note, null);
    if (latest.equals(lastRead)) {
      return;
    }
    lastRead = latest;
    if (origin.isEmpty()) {
      origin = latest.origin();
    }
    try {
      Checkpoint.open(note, trust.keys());
    } catch (DocumentException e) {
      report.problem("the server's checkpoint: " + e.reason());
    }
    compareExpected();
    source.leaves(
        nextIndex,
        leaf -> {
          if (leaf.index() < latest.size()) {
            take(leaf);
          }
        });
    if (!Checkpoint.of(origin, tree).equals(latest)) {
      report.problem(
          "the log's leaves do not give the server's checkpoint of "
              + latest.size()
              + " leaves: they were altered or removed");
    }
  }

  private void expect(String name, String note) {
    try {
      Checkpoint checkpoint = Checkpoint.open(note, trust.keys());
      expected
          .computeIfAbsent(checkpoint.size(), unused -> new ArrayList<>())
          .add(new Expected(name, checkpoint));
    } catch (DocumentException e) {
      report.problem(name + ": " + e.reason());
    }
  }

  private void take(LogTables.Leaf stored) {
    if (stored.index() != nextIndex) {
      report.problem("the log lacks leaf " + nextIndex + ", and goes on at " + stored.index());
    }
    nextIndex = stored.index() + 1;
    LogLeaf leaf = LogLeaf.parse(stored.text());
    tree.addLeafHash(leaf.leafHash());
    if (leaf instanceof LogLeaf.SealedVersion sealed && !versions.add(sealed)) {
      report.problem(
          sealed.recordId()
              + " version "
              + sealed.version()
              + ": in the log it follows version "
              + versions.count(sealed.recordId()));
    } else if (leaf instanceof LogLeaf.AccessLines lines) {
      accessLeaves.add(lines);
    } else if (leaf instanceof LogLeaf.Restored restored) {
      report.note(
          "The ledger was restored from a backup at "
              + restored.time()
              + " (leaf "
              + stored.index()
              + "). What was sealed between the backup and then is not in this log.");
    } else if (leaf instanceof LogLeaf.AccessReplaced replaced) {
      accessLeaves.clear();
      report.note(
          "The restore at "
              + replaced.time()
              + " found another access log than the backup's log describes. The earlier one cannot be checked.");
    }
    compareExpected();
  }

  private void compareExpected() {
    for (Expected one : requireNonNullElse(expected.remove(tree.size()), List.<Expected>of())) {
      if (!one.checkpoint().origin().equals(origin)) {
        report.problem(one.name() + ofAnotherLog(one));
      } else if (!Checkpoint.of(origin, tree).equals(one.checkpoint())) {
        report.problem(
            one.name()
                + " is not the start of today's log: history in its "
                + tree.size()
                + " leaves was removed or replaced");
      }
    }
  }

  private String ofAnotherLog(Expected one) {
    return " is of the log " + one.checkpoint().origin() + ", and this is " + origin;
  }

  /** After the first mismatch every later hash differs too, so only that one is told. */
  private void checkAccessLog() throws IOException {
    LedgerLog.AccessState state = source.accessState();
    accessLeaves.add(state.noted());
    Set<LogLeaf.AccessLines> found = new HashSet<>(state.found());
    long intact = 0;
    for (LogLeaf.AccessLines logged : accessLeaves) {
      if (!found.contains(logged)) {
        report.problem(
            "the access log: a line was deleted, altered or inserted among its lines "
                + (intact + 1)
                + " to "
                + logged.lines());
        return;
      }
      intact = logged.lines();
    }
  }
}
