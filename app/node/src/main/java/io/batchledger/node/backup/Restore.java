package io.batchledger.node.backup;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.file.WholeFile;
import io.batchledger.failure.Failure;
import io.batchledger.node.Ledger;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.Offsets;
import io.batchledger.node.Parts;
import io.batchledger.node.Storage;
import io.batchledger.publish.Cluster;
import io.batchledger.streams.TopicCodec;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;

/** Puts a backup into an empty place, and rebuilds the archive from it. */
public final class Restore {
  /**
   * What was restored.
   *
   * @param held what the archive holds now, in words
   * @param time when the backup was made
   * @param loss what may have been lost, in words
   */
  public record Outcome(String held, String time, String loss) {}

  private Restore() {}

  /**
   * Restores the ledger, and tells its log, its access log and its records that it was restored.
   *
   * @param replace whether an archive that is in the database already is given up
   * @param sourceStopped whether the operator declares that the ledger was not used after the
   *     backup
   */
  public static Outcome run(
      Path file, NodeSettings settings, boolean replace, boolean sourceStopped, PrintWriter err)
      throws IOException {
    try (BackupFile backup = BackupFile.open(file);
        Parts parts = new Parts()) {
      Storage storage = Storage.open(settings, parts);
      Offsets kafka = new Offsets(storage.admin(), Offsets.PATIENT);
      requireRoom(storage, kafka, backup, replace);
      Path key = settings.sealKeyIn(storage.folder());
      if (Files.exists(key)) {
        err.println("Keeping the seal key that is in " + key + ".");
      } else {
        WholeFile.writeSecret(key, backup.read(BackupFile.KEY)::transferTo);
      }
      if (TableRows.holdsAccounts(storage.accounts())) {
        err.println("Keeping the accounts that are in " + storage.accounts() + ".");
      } else {
        TableRows.ACCOUNTS.restore(backup, storage.accounts());
      }
      TableRows.TRANSACTIONS.restore(backup, storage.accounts());
      RestoreNotice notice =
          new RestoreNotice(Instant.parse(backup.manifest().time()), Instant.now(), sourceStopped);
      markUnfinished(storage, kafka);
      fillTopics(storage.cluster(), backup, notice);
      Ledger ledger = Ledger.find(kafka, settings.topics());
      String held = Rebuild.run(storage, ledger, true, err);
      notice.tellLogs(storage, key, ledger.partitions());
      markFinished(storage, kafka);
      return new Outcome(held, backup.manifest().time(), notice.loss());
    }
  }

  private static void requireRoom(
      Storage storage, Offsets kafka, BackupFile backup, boolean replace) {
    Topics topics = storage.cluster().topics();
    Set<String> existing = kafka.topics();
    if (backup.parts().stream()
        .anyMatch(part -> existing.contains(topics.prefix() + "." + part.topic()))) {
      throw new Failure(
          Failure.WRONG_CALL,
          "there is a ledger under '"
              + topics.prefix()
              + "' already, and a restore overwrites none: choose a new --data or --topic-prefix");
    }
    if (!replace && storage.archive().projection().ledgerId().isPresent()) {
      throw new Failure(
          Failure.WRONG_CALL,
          storage.archive().database()
              + " holds an archive, perhaps with versions later than the backup: copy it aside, then add --replace");
    }
  }

  /** Half a ledger must never be served, nor one whose log hides the restore. */
  private static void markUnfinished(Storage storage, Offsets kafka) {
    String marker = Ledger.unfinishedRestore(storage.cluster().topics());
    if (!kafka.topics().contains(marker)) {
      kafka.await(
          storage
              .admin()
              .createTopics(List.of(new NewTopic(marker, Optional.of(1), Optional.empty())))
              .all());
    }
  }

  private static void markFinished(Storage storage, Offsets kafka) {
    String marker = Ledger.unfinishedRestore(storage.cluster().topics());
    kafka.await(storage.admin().deleteTopics(List.of(marker)).all());
    while (kafka.topics().contains(marker)) {
      LockSupport.parkNanos(20_000_000);
    }
  }

  private static void fillTopics(Cluster cluster, BackupFile backup, RestoreNotice notice)
      throws IOException {
    Topics topics = cluster.topics();
    TopicSetup.ensure(
        cluster.properties(),
        topics,
        backup.manifest().partitions(),
        requireNonNullElse(backup.manifest().compression(), TopicCodec.AS_PRODUCED));
    try (KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
      notice.tellRecords(producer, topics, backup.manifest().partitions());
      for (BackupFile.Part part : backup.parts()) {
        TopicMessages.restore(
            backup.read(part.entry()),
            producer,
            topics.prefix() + "." + part.topic(),
            part.partition());
      }
    }
  }
}
