package io.batchledger.node.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.Archive;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.avro.internal.LostTime;
import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.input.Route;
import io.batchledger.node.Storage;
import io.batchledger.node.keys.KeyAdmission;
import io.batchledger.node.keys.ServerKeys;
import io.batchledger.node.keys.TrustedSeals;
import io.batchledger.node.log.LedgerLog;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.ClusterException;
import io.batchledger.publish.Publisher;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Tells of a restore wherever someone may look later. A backup cannot know what came after it, so
 * only the operator can say that nothing did.
 */
record RestoreNotice(Instant backupTime, Instant time, boolean sourceStopped) {
  /** What may have been lost, in words. */
  String loss() {
    return sourceStopped
        ? "The operator declared that the source had stopped before the backup of "
            + backupTime
            + ", so nothing is taken to be lost."
        : "Whatever the ledger took after the backup of "
            + backupTime
            + " is lost: inputs, versions, signatures, changes to accounts and lines of the access log.";
  }

  /** Goes ahead of the backup's own messages, so that the assembler knows before it seals. */
  void tellRecords(KafkaProducer<byte[], byte[]> producer, Topics topics, int partitions) {
    if (sourceStopped) {
      return;
    }
    byte[] message = UnitOfWork.signal(signal -> signal.setRestore(new LostTime(backupTime, time)));
    for (int partition = 0; partition < partitions; partition++) {
      try {
        producer
            .send(
                new ProducerRecord<>(
                    topics.routed(), partition, Route.RESTORE.getBytes(UTF_8), message))
            .get();
      } catch (ExecutionException e) {
        throw ClusterException.of("Kafka did not store the notice of the restore", e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw ClusterException.of("the restore was interrupted", e);
      }
    }
  }

  /** Adds a leaf to the log and a line to the access log, once the archive is rebuilt. */
  void tellLogs(Storage storage, Path keyFile, int partitions) throws IOException {
    Cluster cluster = storage.cluster();
    Archive archive = storage.archive();
    KeyRing ring = KeyAdmission.admit(keyFile, cluster, archive, partitions);
    ServerKeys keys = new ServerKeys(keyFile, storage.folder().publicKeys(), archive.keys(), ring);
    // The key file may be newer than the backup, and a key is announced before it signs.
    try (Publisher publisher = Publisher.open(cluster)) {
      keys.announce(publisher);
    }
    TrustedSeals seals = TrustedSeals.of(cluster, archive, partitions);
    try (LedgerLog log =
        LedgerLog.start(cluster, archive, storage.accounts(), seals, keys::current)) {
      log.noteRestore(time, loss());
    }
  }
}
