package io.batchledger.cli.admin;

import io.batchledger.cli.Failure;
import io.batchledger.cli.WholeFile;
import io.batchledger.cli.node.Environment;
import io.batchledger.cli.node.Ledger;
import io.batchledger.cli.node.NodeOptions;
import io.batchledger.cli.node.NodeSettings;
import io.batchledger.cli.node.Offsets;
import io.batchledger.cli.node.Parts;
import io.batchledger.cli.node.Storage;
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
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr restore}. */
@Command(
    name = "restore",
    sortOptions = false,
    defaultValueProvider = Environment.class,
    description =
        "Puts a backup into a new data folder, or into a Kafka that has no ledger under the prefix, and rebuilds the archive.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr restore monday.zip --data /var/lib/batchledger",
      "  bpr restore monday.zip --kafka k1:9092 --db 'jdbc:postgresql://db/bpr'"
    })
public final class RestoreCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A file that `bpr backup` wrote.")
  private Path file;

  @Mixin private NodeOptions place;

  @Option(
      names = "--replace",
      description =
          "Go on even though the database holds an archive, and lose what that has beyond the backup.")
  private boolean replace;

  @Override
  public Integer call() throws IOException {
    NodeSettings settings = place.settings();
    PrintWriter err = spec.commandLine().getErr();
    try (BackupFile backup = BackupFile.open(file);
        Parts parts = new Parts()) {
      Storage storage = Storage.open(settings, parts);
      Offsets kafka = new Offsets(storage.admin(), Offsets.PATIENT);
      requireRoom(storage, kafka, backup);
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
          Rebuild.run(storage, Ledger.prepare(storage, backup.manifest().partitions()), err);
      spec.commandLine()
          .getOut()
          .println(
              "Restored "
                  + held
                  + ", as of "
                  + backup.manifest().time()
                  + ". Start `bpr serve`, and send the inputs since then again.");
    }
    return 0;
  }

  private void requireRoom(Storage storage, Offsets kafka, BackupFile backup) {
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
        Messages.restore(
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
