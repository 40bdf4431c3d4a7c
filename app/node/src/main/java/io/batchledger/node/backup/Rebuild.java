package io.batchledger.node.backup;

import io.batchledger.archive.Archive;
import io.batchledger.archive.follow.LedgerFollower;
import io.batchledger.avro.SetAside;
import io.batchledger.failure.Failure;
import io.batchledger.input.text.Plural;
import io.batchledger.node.Ledger;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.Offsets;
import io.batchledger.node.Parts;
import io.batchledger.node.Storage;
import io.batchledger.node.keys.TrustedSeals;
import io.batchledger.publish.ClusterException;
import io.batchledger.streams.TopicSetup;
import java.io.IOException;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.apache.kafka.common.KafkaException;
import org.jdbi.v3.core.JdbiException;

/**
 * Fills an archive from the start of the ledger, with no server running. The old one stays until
 * the new one is whole.
 */
public final class Rebuild {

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
      Ledger ledger = Ledger.prepare(storage, 1, null);
      if (!replace) {
        storage.archive().projection().bind(ledger.id(), ledger.partitions());
        ledger.requireAtLeast(storage.archive().projection().offsets());
      }
      return run(storage, ledger, replace, err);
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
  static String run(Storage storage, Ledger ledger, boolean replace, PrintWriter err) {
    Archive archive = storage.archive();
    long before = archive.records().countVersions();
    try {
      archive
          .projection()
          .replace(
              () -> {
                archive.projection().bind(ledger.id(), ledger.partitions());
                LedgerFollower.readWhile(
                    storage.cluster(),
                    archive,
                    TrustedSeals.fromFirstKey(storage.cluster(), archive, ledger.partitions()),
                    new RebuildProgress(ledger, err));
                if (!replace) {
                  requireNoLoss(archive, before);
                }
              });
    } catch (SQLException | JdbiException | KafkaException | ClusterException e) {
      throw ClusterException.of("the rebuild stopped, and the archive is as it was", e);
    }
    long setAside = archive.setAside().count();
    if (setAside > 0) {
      err.println("Set aside: " + Plural.count(setAside, "message") + ". See `bpr set-aside`.");
    }
    return Plural.count(archive.records().countVersions(), "version")
        + " of "
        + Plural.count(sum(archive.records().countByStatus().values()), "record");
  }

  /** A version that the ledger can no longer give may have its last copy in the old archive. */
  private static void requireNoLoss(Archive rebuilt, long versionsBefore) {
    long versions = rebuilt.records().countVersions();
    List<SetAside> first = rebuilt.setAside().list(false, null, 1).items();
    if (versions < versionsBefore && !first.isEmpty()) {
      throw new Failure(
          Failure.FAILED,
          String.format(
              Locale.ROOT,
              "the ledger gives %d of the archive's %d versions, so the archive is left as it was. The first message that could not be taken is offset %d of %s partition %d: %s. To go on, copy the archive aside and add --replace",
              versions,
              versionsBefore,
              first.get(0).getOffset(),
              first.get(0).getTopic(),
              first.get(0).getPartition(),
              first.get(0).getReason()));
    }
  }

  static long sum(Collection<Long> numbers) {
    return numbers.stream().mapToLong(Long::longValue).sum();
  }
}
