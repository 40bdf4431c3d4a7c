package io.batchledger.archive.follow;

import io.batchledger.archive.Archive;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jdbi.v3.core.Jdbi;

/**
 * A copy of the relay's place in the outbox. Kafka forgets a group's offsets after a week with no
 * server, and without the copy every document would then be sent again.
 */
final class RelayOffsets implements ConsumerRebalanceListener {
  private final Jdbi jdbi;
  private final String ledger;
  private final KafkaConsumer<?, ?> consumer;

  RelayOffsets(Archive archive, KafkaConsumer<?, ?> consumer) {
    archive.database().migrate(RelayOffsets.class, "relay");
    this.jdbi = archive.database().jdbi();
    this.ledger = archive.projection().ledgerId().orElseThrow();
    this.consumer = consumer;
  }

  /** Notes offsets that Kafka has committed. */
  void note(Map<TopicPartition, OffsetAndMetadata> committed) {
    jdbi.useHandle(
        sql ->
            committed.forEach(
                (partition, next) ->
                    sql.execute(
                        "INSERT INTO relay_offsets (ledger, part, next_offset) VALUES (?, ?, ?) ON CONFLICT (ledger, part) DO UPDATE SET next_offset = excluded.next_offset",
                        ledger,
                        partition.partition(),
                        next.offset())));
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    Map<TopicPartition, OffsetAndMetadata> committed =
        new HashMap<>(consumer.committed(Set.copyOf(partitions)));
    committed.values().removeIf(Objects::isNull);
    note(committed);
    for (TopicPartition partition : partitions) {
      if (!committed.containsKey(partition)) {
        jdbi.withHandle(
                sql ->
                    sql.select(
                            "SELECT next_offset FROM relay_offsets WHERE ledger = ? AND part = ?",
                            ledger,
                            partition.partition())
                        .mapTo(Long.class)
                        .findOne())
            .ifPresent(offset -> consumer.seek(partition, offset));
      }
    }
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}
}
