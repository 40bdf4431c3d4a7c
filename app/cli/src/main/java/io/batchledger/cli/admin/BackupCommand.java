package io.batchledger.cli.admin;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.cli.Failure;
import io.batchledger.cli.Main;
import io.batchledger.cli.WholeFile;
import io.batchledger.cli.node.Environment;
import io.batchledger.cli.node.NodeOptions;
import io.batchledger.cli.node.NodeSettings;
import io.batchledger.cli.node.Offsets;
import io.batchledger.cli.node.Parts;
import io.batchledger.cli.node.Storage;
import io.batchledger.server.http.Json;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr backup}. */
@Command(
    name = "backup",
    sortOptions = false,
    defaultValueProvider = Environment.class,
    description = {
      "Writes the ledger, the pipeline's state, inputs in flight, accounts and the seal key to one file. Servers may keep running.",
      "The file holds the private key: keep it secret."
    },
    footerHeading = "%nExample:%n",
    footer = "  bpr backup monday.zip --data /var/lib/batchledger")
public final class BackupCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "The file to write. It appears only once it is whole.")
  private Path file;

  @Mixin private NodeOptions place;

  @Override
  public Integer call() throws IOException {
    NodeSettings settings = place.existing();
    try (Parts parts = new Parts()) {
      Storage storage = Storage.share(settings, parts);
      Path key = settings.sealKeyIn(storage.folder());
      KeyRing.read(key);
      Offsets kafka = new Offsets(storage.admin(), Offsets.PATIENT);
      if (!storage
          .archive()
          .projection()
          .ledgerId()
          .orElse("")
          .equals(kafka.topicId(settings.topics().ledger()))) {
        throw new Failure(
            Failure.WRONG_CALL,
            storage.archive().database()
                + " is not the database of this ledger, so its accounts would be missed: give the server's own --data, --db and --kafka");
      }
      WholeFile.writeSecret(file, out -> write(storage, kafka, key, out));
    }
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "Wrote %s (%,d bytes). It holds the private seal key: keep it secret.%n",
            file,
            Files.size(file));
    return 0;
  }

  private void write(Storage storage, Offsets kafka, Path key, OutputStream out)
      throws IOException {
    Topics topics = storage.cluster().topics();
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_SPEED);
    // These go first: one that the ledger lacked would be answered again, and never carried out.
    zip.putNextEntry(new ZipEntry(TableRows.TRANSACTIONS.entry()));
    TableRows.TRANSACTIONS.save(storage.accounts(), zip);
    Standstill cut = Standstill.find(kafka, topics, storage.archive().hold());
    Instant time = Instant.now();
    try (KafkaConsumer<byte[], byte[]> consumer =
        storage.cluster().consumer(Map.of("auto.offset.reset", "none"))) {
      for (Map.Entry<TopicPartition, Long> end : cut.to().entrySet()) {
        TopicPartition partition = end.getKey();
        zip.putNextEntry(
            new ZipEntry(
                new BackupFile.Part(
                        partition.topic().substring(topics.prefix().length() + 1),
                        partition.partition())
                    .entry()));
        Messages.save(
            consumer, partition, requireNonNull(cut.from().get(partition)), end.getValue(), zip);
        if (partition.topic().endsWith("-changelog")) {
          requireUncompacted(kafka, partition, end.getValue(), time);
        }
      }
    }
    // These follow the ledger, so that they hold every key and account that it names.
    zip.putNextEntry(new ZipEntry(BackupFile.KEY));
    Files.copy(key, zip);
    zip.putNextEntry(new ZipEntry(TableRows.ACCOUNTS.entry()));
    TableRows.ACCOUNTS.save(storage.accounts(), zip);
    zip.putNextEntry(new ZipEntry(BackupFile.MANIFEST));
    zip.write(
        Json.bytes(
            new BackupFile.Manifest(
                BackupFile.FORMAT,
                Main.version(),
                time.toString(),
                kafka.partitions(List.of(topics.ledger())).size(),
                TableRows.formats())));
    zip.finish();
  }

  /** State that was replaced after the standstill is safe from compaction only for so long. */
  private static void requireUncompacted(
      Offsets kafka, TopicPartition partition, long end, Instant standstill) {
    ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, partition.topic());
    String lag =
        requireNonNull(kafka.await(kafka.admin().describeConfigs(List.of(topic)).all()).get(topic))
            .get("min.compaction.lag.ms")
            .value();
    if (Duration.between(standstill, Instant.now()).toMillis() >= Long.parseLong(lag)
        && !kafka.ends(List.of(partition)).containsValue(end)) {
      throw new Failure(
          Failure.FAILED,
          "copying "
              + partition.topic()
              + " took longer than its min.compaction.lag.ms of "
              + lag
              + ": raise that, or stop the servers for the backup");
    }
  }
}
