package io.batchledger.node.backup;

import io.batchledger.archive.Projection;
import io.batchledger.archive.follow.LedgerFollower;
import io.batchledger.archive.follow.RetryingThread;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.failure.Failure;
import io.batchledger.input.text.Plural;
import io.batchledger.node.Ledger;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.Offsets;
import io.batchledger.node.Parts;
import io.batchledger.node.Storage;
import io.batchledger.publish.ClusterException;
import io.batchledger.streams.TopicSetup;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Fills an archive from the start of the ledger, with no server running. */
public final class Rebuild {
  private static final int LOOKS_PER_REPORT = 100;

  private Rebuild() {}

  /**
   * Rebuilds the archive, and says in words what it holds then. With {@code replace}, what only the
   * old archive has is given up.
   */
  public static String run(NodeSettings settings, boolean replace, PrintWriter err)
      throws IOException {
    try (Parts parts = new Parts()) {
      Storage storage = Storage.open(settings, parts);
      // A mistyped --kafka or prefix must not cost the last copy of the records.
      if (!new Offsets(storage.admin(), Offsets.PATIENT)
          .topics()
          .contains(settings.topics().ledger())) {
        throw new Failure(
            Failure.WRONG_CALL,
            storage.cluster()
                + " has no topic "
                + settings.topics().ledger()
                + ": check --kafka and --topic-prefix");
      }
      if (settings.kafka() != null) {
        requireNoServer(storage);
      }
      Ledger ledger = Ledger.prepare(storage, 1);
      if (!replace) {
        storage.archive().projection().bind(ledger.id(), ledger.partitions());
        ledger.requireAtLeast(storage.archive().projection().offsets());
      }
      return run(storage, ledger, err);
    }
  }

  /** Servers elsewhere hold no lock on this data folder, so Kafka is asked about them. */
  static void requireNoServer(Storage storage) {
    Offsets kafka = new Offsets(storage.admin(), Offsets.PATIENT);
    String group = TopicSetup.applicationId(storage.cluster().topics());
    boolean exists =
        kafka.await(storage.admin().listGroups().all()).stream()
            .anyMatch(listed -> listed.groupId().equals(group));
    if (exists
        && !kafka
            .await(storage.admin().describeConsumerGroups(List.of(group)).all())
            .values()
            .stream()
            .allMatch(described -> described.members().isEmpty())) {
      throw new Failure(
          Failure.WRONG_CALL,
          "a server is running on this ledger: stop every server, and allow 10 s for one that was killed");
    }
  }

  /** Gives what the archive then holds, in words. */
  static String run(Storage storage, Ledger ledger, PrintWriter err) throws IOException {
    Projection projection = storage.archive().projection();
    projection.clear();
    String name = projection.bind(ledger.id(), ledger.partitions());
    AtomicLong versions = new AtomicLong();
    Consumer<LedgerMessage> count =
        message -> versions.addAndGet(message.getVersion() == null ? 0 : 1);
    try (RetryingThread follower =
        LedgerFollower.start(storage.cluster(), storage.archive(), name, "rebuild", count)) {
      for (int looks = 1; !ledger.isReachedBy(projection.offsets()); looks++) {
        if (follower.failure().isDone()) {
          throw ClusterException.of("the rebuild stopped", follower.failure().join());
        }
        if (looks % LOOKS_PER_REPORT == 0) {
          err.println(
              "Rebuilding: "
                  + sum(projection.offsets().values()) * 100 / sum(ledger.ends().values())
                  + "%");
        }
        LockSupport.parkNanos(50_000_000);
      }
    }
    return Plural.count(versions.get(), "version")
        + " of "
        + Plural.count(sum(storage.archive().records().countByStatus().values()), "record");
  }

  static long sum(Collection<Long> numbers) {
    return numbers.stream().mapToLong(Long::longValue).sum();
  }
}
