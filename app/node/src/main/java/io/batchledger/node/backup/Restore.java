package io.batchledger.node.backup;

import io.batchledger.batchml.file.WholeFile;
import io.batchledger.failure.Failure;
import io.batchledger.node.Ledger;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.Offsets;
import io.batchledger.node.Parts;
import io.batchledger.node.Storage;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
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
   */
  public record Outcome(String held, String time) {}

  private Restore() {}

  /** With {@code replace}, an archive that is in the database already is given up. */
  public static Outcome run(Path file, NodeSettings settings, boolean replace, PrintWriter err)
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
      fillTopics(storage, kafka, backup);
      String held =
          Rebuild.run(storage, Ledger.prepare(storage, backup.manifest().partitions()), true, err);
      return new Outcome(held, backup.manifest().time());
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

  /** Half a ledger must never be served, so a marker stands until the last message is stored. */
  private static void fillTopics(Storage storage, Offsets kafka, BackupFile backup)
      throws IOException {
    Topics topics = storage.cluster().topics();
    String marker = Ledger.unfinishedRestore(topics);
    if (!kafka.topics().contains(marker)) {
      kafka.await(
          storage
              .admin()
              .createTopics(List.of(new NewTopic(marker, Optional.of(1), Optional.empty())))
              .all());
    }
    TopicSetup.ensure(storage.cluster().properties(), topics, backup.manifest().partitions());
    try (KafkaProducer<byte[], byte[]> producer = storage.cluster().producer(Map.of())) {
      for (BackupFile.Part part : backup.parts()) {
        TopicMessages.restore(
            backup.read(part.entry()),
            producer,
            topics.prefix() + "." + part.topic(),
            part.partition());
      }
    }
    kafka.await(storage.admin().deleteTopics(List.of(marker)).all());
    while (kafka.topics().contains(marker)) {
      LockSupport.parkNanos(20_000_000);
    }
  }
}
