package io.batchledger.archive.follow;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Archive;
import io.batchledger.archive.StoredVersion;
import io.batchledger.archive.UnfitMessageException;
import io.batchledger.avro.RecordMessage;
import io.batchledger.publish.Cluster;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.Wire;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Finds the version that a note on the outbox names. A true note may be ahead of the archive, but
 * it was committed with its version. So once the archive has passed the ledger's end as it was
 * after the note was seen, a version that is still missing will never come.
 */
final class OutboxNotes {
  /** Only a note that has waited this long is worth asking Kafka about. */
  private static final long PATIENCE = Duration.ofSeconds(2).toNanos();

  /** The note that one partition waits at. */
  private static final class Wait {
    final long offset;
    final long since = System.nanoTime();
    @Nullable Map<TopicPartition, Long> ledgerEnds;

    Wait(long offset) {
      this.offset = offset;
    }
  }

  private final Cluster cluster;
  private final Archive archive;
  private final Map<Integer, Wait> waits = new HashMap<>();

  OutboxNotes(Cluster cluster, Archive archive) {
    this.cluster = cluster;
    this.archive = archive;
  }

  /**
   * The note's version; empty if it may yet come. Throws {@link UnfitMessageException} if it never
   * will.
   */
  Optional<StoredVersion> versionOf(ConsumerRecord<byte[], byte[]> note) {
    RecordMessage named;
    try {
      named = Wire.RECORD.decode(requireNonNullElse(note.value(), new byte[0]));
    } catch (MalformedMessageException e) {
      throw new UnfitMessageException(String.valueOf(e.getMessage()));
    }
    boolean overdue = isOverdue(note);
    Optional<StoredVersion> stored =
        archive.records().version(named.getRecordId(), named.getVersion());
    if (stored.map(found -> !found.version().getHash().equals(named.getHash())).orElse(overdue)) {
      throw new UnfitMessageException(
          "the archive has no such version " + named.getVersion() + " of " + named.getRecordId());
    }
    return stored;
  }

  private boolean isOverdue(ConsumerRecord<byte[], byte[]> note) {
    Wait wait = waits.get(note.partition());
    if (wait == null || wait.offset != note.offset()) {
      waits.put(note.partition(), new Wait(note.offset()));
      return false;
    }
    if (System.nanoTime() - wait.since < PATIENCE) {
      return false;
    }
    if (wait.ledgerEnds == null) {
      try (KafkaConsumer<byte[], byte[]> ledger =
          cluster.consumer(Map.of("isolation.level", "read_uncommitted"))) {
        wait.ledgerEnds = ledger.endOffsets(cluster.partitions(ledger, cluster.topics().ledger()));
      }
    }
    Map<Integer, Long> archived = archive.projection().offsets();
    return wait.ledgerEnds.entrySet().stream()
        .allMatch(end -> archived.getOrDefault(end.getKey().partition(), 0L) >= end.getValue());
  }
}
