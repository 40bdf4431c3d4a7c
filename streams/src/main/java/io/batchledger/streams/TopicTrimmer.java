package io.batchledger.streams;

import io.batchledger.wire.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Deletes messages that the topology has taken: routed ones at once, and inputs after a time.
 *
 * <p>Kafka's own retention cannot do this, because it would also delete what has not been read.
 *
 * <p>Invariant: nothing at or past the topology's committed offset is deleted. That offset commits
 * in one transaction with the message's effect. So a message before it is in the routed topic, in
 * the state's changelog (waiting, parked or unsealed), or on the ledger; and a backup starts at it.
 * The commands are never trimmed, because they hold the notices of the seal keys.
 */
final class TopicTrimmer {
  private static final Logger LOG = LoggerFactory.getLogger(TopicTrimmer.class);

  private final Admin admin;
  private final Topics topics;
  private final @Nullable Duration keepInputs;

  /** Inputs are kept for good if {@code keepInputs} is null. */
  TopicTrimmer(Admin admin, Topics topics, @Nullable Duration keepInputs) {
    this.admin = admin;
    this.topics = topics;
    this.keepInputs = keepInputs;
  }

  /** A failure is only logged, since the next call makes up for it. */
  void trim() {
    try {
      Map<TopicPartition, Long> routed = new HashMap<>();
      Map<TopicPartition, Long> inputs = new HashMap<>();
      await(
              admin
                  .listConsumerGroupOffsets(TopicSetup.applicationId(topics))
                  .partitionsToOffsetAndMetadata())
          .forEach(
              (partition, committed) -> {
                if (committed != null && partition.topic().equals(topics.routed())) {
                  routed.put(partition, committed.offset());
                } else if (committed != null && holdsPlantData(partition.topic())) {
                  inputs.put(partition, committed.offset());
                }
              });
      deleteBefore(routed);
      if (keepInputs != null) {
        deleteBefore(shortOfYoungerThan(keepInputs, inputs));
      }
    } catch (ExecutionException e) {
      LOG.warn("The topics {}.* were not trimmed: {}", topics.prefix(), e.getMessage());
    } catch (TimeoutException e) {
      LOG.info("The topics {}.* were not trimmed this time: Kafka is slow", topics.prefix());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean holdsPlantData(String topic) {
    return topics.inputs().contains(topic) && !topic.equals(topics.commands());
  }

  /** Moves each offset back to the first message that is younger, if that comes before it. */
  private Map<TopicPartition, Long> shortOfYoungerThan(
      Duration age, Map<TopicPartition, Long> taken)
      throws ExecutionException, InterruptedException, TimeoutException {
    OffsetSpec younger =
        OffsetSpec.forTimestamp(Math.max(0, System.currentTimeMillis() - age.toMillis()));
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    taken.keySet().forEach(partition -> asked.put(partition, younger));
    Map<TopicPartition, Long> bounds = new HashMap<>(taken);
    await(admin.listOffsets(asked).all())
        .forEach(
            (partition, first) -> {
              if (first.offset() >= 0) {
                bounds.merge(partition, first.offset(), Math::min);
              }
            });
    return bounds;
  }

  private void deleteBefore(Map<TopicPartition, Long> offsets)
      throws ExecutionException, InterruptedException, TimeoutException {
    Map<TopicPartition, RecordsToDelete> done = new HashMap<>();
    offsets.forEach(
        (partition, offset) -> done.put(partition, RecordsToDelete.beforeOffset(offset)));
    await(admin.deleteRecords(done).all());
  }

  private static <T> T await(KafkaFuture<T> answer)
      throws ExecutionException, InterruptedException, TimeoutException {
    return answer.get(5, TimeUnit.SECONDS);
  }
}
