package io.batchledger.node.log;

import io.batchledger.archive.Archive;
import io.batchledger.archive.LogTables;
import io.batchledger.archive.follow.RetryingThread;
import io.batchledger.archive.sql.Database;
import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.log.LogProof;
import io.batchledger.batchml.log.Subtree;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.node.keys.TrustedSeals;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.ClusterException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The log over all versions, as routes and commands see it. Safe for many threads. */
public final class LedgerLog implements AutoCloseable {
  /** While Kafka is slow, a reader gets the log as it last stood. */
  private static final Duration READ_PATIENCE = Duration.ofSeconds(5);

  private static final int LEAVES_PER_STEP = 1_000;

  /**
   * What the access log's table gives today, beside what the log last noted of it.
   *
   * @param noted it may be more lines than the last leaf says
   * @param found today's hash at that count and at that of each leaf, if there are as many lines
   */
  public record AccessState(LogLeaf.AccessLines noted, List<LogLeaf.AccessLines> found) {}

  private record SignedNote(Checkpoint checkpoint, String keyId, String text) {}

  private final LogTables tables;
  private final AccessChain access;
  private final Supplier<SealKey> key;
  private final LogKeeper keeper;
  private final List<CheckpointDuty> duties = new java.util.concurrent.CopyOnWriteArrayList<>();
  private volatile @Nullable SignedNote lastNote;

  private LedgerLog(
      Cluster cluster,
      Archive archive,
      AccessChain access,
      TrustedSeals seals,
      Supplier<SealKey> key) {
    this.tables = archive.log();
    this.access = access;
    this.key = key;
    VersionLeaves versions = new VersionLeaves(archive.unlogged(), seals);
    String origin = "batchledger/" + archive.projection().ledgerId().orElseThrow();
    keeper =
        new LogKeeper(
            cluster,
            new LogReplica(tables, seals, origin),
            draft -> {
              draft.addKeys(seals.refresh());
              draft.addAccessLines(access, Instant.now());
              return versions.addTo(draft);
            },
            key);
  }

  /** Starts keeping the log of an archive that is bound to its ledger. */
  public static LedgerLog start(
      Cluster cluster,
      Archive archive,
      Database accounts,
      TrustedSeals seals,
      Supplier<SealKey> key) {
    LedgerLog log = new LedgerLog(cluster, archive, new AccessChain(accounts), seals, key);
    log.keeper.thread().start();
    return log;
  }

  /** The thread that makes the log grow, for its trouble and its failure. */
  public RetryingThread thread() {
    return keeper.thread();
  }

  /** The log as this server last saw it, at once; empty until it has caught up after its start. */
  public Optional<Checkpoint> lastSeen() {
    return Optional.ofNullable(keeper.committed()).map(LogStep::after);
  }

  /** The log with every version that has been served so far, by any server. */
  public Checkpoint latest() {
    return latestStep().after();
  }

  /** The log with at least that many leaves, if it has them. */
  public Checkpoint covering(long size) {
    return lastSeen().filter(seen -> seen.size() >= size).orElseGet(this::latest);
  }

  /** The latest checkpoint, signed. */
  public String checkpoint() {
    return sign(latest());
  }

  /** The RFC 6962 consistency proof between two sizes that the log has had, in Base64. */
  public List<String> consistency(long from, long to) throws IOException {
    return hashes(Subtree.consistency(from, to));
  }

  /** Empty if the version is not in the log. */
  public Optional<LogProof> proof(String recordId, int version) throws IOException {
    Optional<Long> index = tables.indexOf(recordId, version);
    if (index.isEmpty()) {
      latest();
      index = tables.indexOf(recordId, version);
    }
    if (index.isEmpty()) {
      return Optional.empty();
    }
    Checkpoint tree = covering(index.get() + 1);
    return index.get() < tree.size()
        ? Optional.of(
            new LogProof(
                index.get(), hashes(Subtree.inclusion(index.get(), tree.size())), sign(tree)))
        : Optional.empty();
  }

  /** Whether the log starts with the leaves of that checkpoint. */
  public boolean startsWith(Checkpoint earlier) throws IOException {
    Checkpoint now = covering(earlier.size());
    return earlier.origin().equals(now.origin())
        && earlier.size() <= now.size()
        && hashes(List.of(new Subtree(0, earlier.size()))).contains(earlier.root());
  }

  /** It reads the whole access log. */
  public AccessState accessState() {
    AccessChain.Mark noted = latestStep().access();
    Set<Long> counts = new HashSet<>(Set.of(noted.lines()));
    for (LogTables.Leaf leaf : tables.otherThanVersions()) {
      if (LogLeaf.parse(leaf.text()) instanceof LogLeaf.AccessLines lines) {
        counts.add(lines.lines());
      }
    }
    return new AccessState(noted.leaf(), access.hashesAt(counts));
  }

  /** Adds leaves of further kinds, and returns once they are in the log. */
  public void append(List<LogLeaf> leaves) {
    for (int from = 0; from < leaves.size(); from += LEAVES_PER_STEP) {
      List<LogLeaf> part = leaves.subList(from, Math.min(leaves.size(), from + LEAVES_PER_STEP));
      await(keeper.add(draft -> part.forEach(draft::add)));
    }
  }

  /** Tells of a restore in the access log and in the log, and returns once both have it. */
  public void noteRestore(Instant time, String detail) {
    access.noteRestore(time, detail);
    await(keeper.add(draft -> draft.addRestore(access, time)));
  }

  /** From now on, has checkpoints stamped by an RFC 3161 authority. */
  public void stampBy(URI authority) {
    duties.add(
        CheckpointDuty.start(
            "timestamp",
            TimeStampAuthority.nameOf(authority),
            new CheckpointStamper(
                this,
                tables,
                new TimeStampAuthority(authority),
                stamp -> await(keeper.add(draft -> draft.add(stamp))))));
  }

  /** From now on, leaves a copy of each day's checkpoint in a folder. */
  public void copyTo(Path folder) {
    duties.add(
        CheckpointDuty.start(
            "folder", folder.toString(), new CheckpointFolder(this, folder, Clock.systemUTC())));
  }

  /** What this server does with checkpoints besides serving them. */
  public List<CheckpointDuty> duties() {
    return List.copyOf(duties);
  }

  /** Logs the last versions first, so that a backup of a stopped server has them in its log. */
  @Override
  public void close() {
    duties.forEach(CheckpointDuty::close);
    awaitRound();
    keeper.close();
  }

  private LogStep latestStep() {
    awaitRound();
    LogStep step = keeper.committed();
    if (step == null) {
      throw new ClusterException("the log is catching up with the ledger: try again", null);
    }
    return step;
  }

  private void awaitRound() {
    RetryingThread thread = keeper.thread();
    if (thread.isOpen() && thread.trouble() == null && !thread.failure().isDone()) {
      keeper
          .round()
          .copy()
          .completeOnTimeout(null, READ_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
          .join();
    }
  }

  private void await(CompletableFuture<Void> logged) {
    if (CompletableFuture.anyOf(logged, thread().failure()).join() instanceof Throwable cause) {
      throw ClusterException.of("the log stopped", cause);
    }
  }

  /** Only for what {@link LogKeeper#committed} gave. */
  private String sign(Checkpoint checkpoint) {
    SealKey current = key.get();
    SignedNote note = lastNote;
    if (note == null
        || !note.checkpoint().equals(checkpoint)
        || !note.keyId().equals(current.id())) {
      note = new SignedNote(checkpoint, current.id(), checkpoint.sign(current));
      lastNote = note;
    }
    return note.text();
  }

  private List<String> hashes(List<Subtree> nodes) throws IOException {
    return tables
        .hashes(nodes)
        .orElseThrow(
            () -> new IOException("the archive lacks a part of the log: run `bpr rebuild`"))
        .stream()
        .map(Base64.getEncoder()::encodeToString)
        .toList();
  }
}
