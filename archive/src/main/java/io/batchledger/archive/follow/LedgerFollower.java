package io.batchledger.archive.follow;

import static java.util.Objects.requireNonNull;

import io.batchledger.archive.Archive;
import io.batchledger.archive.LedgerSlice;
import io.batchledger.archive.Projection;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.ClusterException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;

/**
 * Copies the ledger into the archive. Its place is the archive's own offsets, never Kafka's.
 * Servers that share an archive divide the partitions; one that has lost a partition without
 * knowing it is stopped by the archive's check of the offset.
 */
public final class LedgerFollower {
  private static final Map<String, String> SETTINGS =
      Map.of("auto.offset.reset", "none", "max.poll.records", "2000", "fetch.max.bytes", "2097152");

  private final Projection projection;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Consumer<LedgerMessage> onStored;
  private final Map<TopicPartition, PartitionReading> readings = new HashMap<>();

  private LedgerFollower(
      Projection projection,
      Projection.Check check,
      KafkaConsumer<byte[], byte[]> consumer,
      Consumer<LedgerMessage> onStored) {
    this.projection = projection.checking(new PartitionCheck(check, projection.offsets().size()));
    this.consumer = consumer;
    this.onStored = onStored;
  }

  /**
   * Starts following.
   *
   * @param archiveName as {@link Projection#bind} gave it
   * @param onStored gets each message that this server has stored, on the follower's thread
   */
  public static RetryingThread start(
      Cluster cluster,
      Archive archive,
      String archiveName,
      String serverId,
      Projection.Check check,
      Consumer<LedgerMessage> onStored) {
    boolean shared = archive.database().isShared();
    Map<String, String> settings = new HashMap<>(SETTINGS);
    if (shared) {
      settings.putAll(
          Membership.settings(cluster.topics().prefix() + ".archive." + archiveName, serverId));
    } else {
      // No partition ever moves, so nothing queues behind a fetch that waits long.
      settings.put("fetch.max.wait.ms", "3000");
    }
    return new RetryingThread(
            "archive",
            worker -> {
              KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(settings);
              worker.wakeBy(consumer::wakeup);
              try {
                LedgerFollower follower =
                    new LedgerFollower(archive.projection(), check, consumer, onStored);
                if (shared) {
                  follower.join(cluster.topics().ledger());
                } else {
                  follower.takeAllPartitions(cluster);
                }
                while (worker.isOpen()) {
                  if (follower.step()) {
                    worker.succeeded();
                  }
                }
              } finally {
                if (shared) {
                  Membership.leave(consumer);
                } else {
                  consumer.close(CloseOptions.timeout(Duration.ZERO));
                }
              }
            })
        .start();
  }

  /**
   * Follows the whole ledger on the calling thread, and so within its transaction.
   *
   * @param goOn is asked before each step, with the archive's offsets
   */
  public static void readWhile(
      Cluster cluster, Archive archive, Projection.Check check, Predicate<Map<Integer, Long>> goOn)
      throws SQLException {
    try (KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(SETTINGS)) {
      LedgerFollower follower =
          new LedgerFollower(archive.projection(), check, consumer, stored -> {});
      follower.takeAllPartitions(cluster);
      while (goOn.test(archive.projection().offsets())) {
        follower.step();
      }
    }
  }

  private void takeAllPartitions(Cluster cluster) {
    consumer.assign(cluster.partitions(consumer, cluster.topics().ledger()));
    resume();
  }

  private void join(String ledger) {
    consumer.subscribe(
        List.of(ledger),
        new ConsumerRebalanceListener() {
          @Override
          public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            partitions.forEach(readings::remove);
          }

          @Override
          public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            resume();
          }
        });
  }

  private void resume() {
    Map<Integer, Long> offsets = projection.offsets();
    readings.clear();
    for (TopicPartition partition : consumer.assignment()) {
      Long offset = offsets.get(partition.partition());
      if (offset == null) {
        throw new ClusterException(
            "the archive was emptied, or the ledger gained partitions, while this server ran: start it again",
            null);
      }
      consumer.seek(partition, offset);
      readings.put(partition, new PartitionReading(partition, offset));
    }
  }

  /**
   * Stores what one poll gives. Tells whether that showed both Kafka and the archive to be well.
   */
  private boolean step() throws SQLException {
    for (ConsumerRecord<byte[], byte[]> message : poll()) {
      requireNonNull(readings.get(new TopicPartition(message.topic(), message.partition())))
          .take(message);
    }
    List<LedgerSlice> slices = new ArrayList<>();
    readings.forEach(
        (partition, reading) ->
            reading.slice(consumer.position(partition), isAtEnd(partition)).ifPresent(slices::add));
    if (!slices.isEmpty() && !projection.apply(slices, Instant.now(), onStored)) {
      resume();
    }
    return !readings.isEmpty()
        && (!slices.isEmpty() || consumer.assignment().stream().allMatch(this::isAtEnd));
  }

  private ConsumerRecords<byte[], byte[]> poll() {
    try {
      return consumer.poll(Duration.ofSeconds(1));
    } catch (OffsetOutOfRangeException e) {
      throw new ClusterException(
          "the ledger no longer holds the offsets "
              + e.offsetOutOfRangePartitions()
              + ", so messages were deleted from it: restore a backup",
          null);
    }
  }

  private boolean isAtEnd(TopicPartition partition) {
    return consumer.currentLag(partition).orElse(1) == 0;
  }
}
