package io.batchledger.node.backup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.file.WholeFile;
import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.failure.Failure;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.Offsets;
import io.batchledger.node.Parts;
import io.batchledger.node.Release;
import io.batchledger.node.Storage;
import io.batchledger.streams.TopicCodec;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;

/** Writes all that a ledger needs to go on to one file, while its servers keep running. */
public final class Backup {
  private Backup() {}

  /** The file appears only once it is whole, and only its owner can read it. */
  public static void write(NodeSettings settings, Path file) throws IOException {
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
  }

  private static void write(Storage storage, Offsets kafka, Path key, OutputStream out)
      throws IOException {
    Topics topics = storage.cluster().topics();
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_SPEED);
    // The answered B2MML transactions are saved before the ledger. Otherwise the backup could hold
    // an answer without its effect, and the sender's retry would be answered but not carried out.
    zip.putNextEntry(new ZipEntry(TableRows.TRANSACTIONS.entry()));
    TableRows.TRANSACTIONS.save(storage.accounts(), zip);
    BackupPoint cut = BackupPoint.find(kafka, topics, storage.archive().pauseRequest());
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
        TopicMessages.save(
            consumer, partition, requireNonNull(cut.from().get(partition)), end.getValue(), zip);
        if (partition.topic().endsWith("-changelog")) {
          requireUncompacted(kafka, partition, end.getValue(), time);
        }
      }
    }
    // Keys and accounts are saved after the ledger, so that they hold every key and account that it
    // names.
    zip.putNextEntry(new ZipEntry(BackupFile.KEY));
    Files.copy(key, zip);
    zip.putNextEntry(new ZipEntry(TableRows.ACCOUNTS.entry()));
    TableRows.ACCOUNTS.save(storage.accounts(), zip);
    zip.putNextEntry(new ZipEntry(BackupFile.MANIFEST));
    zip.write(
        BackupFile.JSON.writeValueAsBytes(
            new BackupFile.Manifest(
                BackupFile.FORMAT,
                Release.version(),
                time.toString(),
                kafka.partitions(List.of(topics.ledger())).size(),
                TableRows.formats(),
                TopicCodec.of(storage.admin(), topics))));
    zip.finish();
  }

  /** State that was replaced after the backup point is safe from compaction only for so long. */
  private static void requireUncompacted(
      Offsets kafka, TopicPartition partition, long end, Instant pointTime) {
    ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, partition.topic());
    ConfigEntry setting =
        requireNonNull(kafka.await(kafka.admin().describeConfigs(List.of(topic)).all()).get(topic))
            .get("min.compaction.lag.ms");
    String lag = setting == null ? "0" : requireNonNullElse(setting.value(), "0");
    if (Duration.between(pointTime, Instant.now()).toMillis() >= Long.parseLong(lag)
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
