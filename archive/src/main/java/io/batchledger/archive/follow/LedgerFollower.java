package io.batchledger.archive.follow;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Archive;
import io.batchledger.archive.LedgerSlice;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.ClusterException;
import io.batchledger.wire.Fragments;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;

/**
 * Copies the ledger into the archive. Its place is the archive's own offsets, never Kafka's.
 * Servers that share an archive divide the partitions; one that has lost a partition without
 * knowing it is stopped by the archive's check of the offset.
 */
public final class LedgerFollower {
  /** What has been read of one partition and not yet stored. */
  private static final class Reading {
    final Fragments fragments = new Fragments();
    List<byte[]> messages = new ArrayList<>();
    long stored;

    Reading(long stored) {
      this.stored = stored;
    }
  }

  private final Archive archive;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Consumer<LedgerMessage> onStored;
  private final Map<TopicPartition, Reading> readings = new HashMap<>();

  private LedgerFollower(
      Archive archive, KafkaConsumer<byte[], byte[]> consumer, Consumer<LedgerMessage> onStored) {
    this.archive = archive;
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
      Consumer<LedgerMessage> onStored) {
    boolean shared = archive.database().isShared();
    Map<String, String> settings = new HashMap<>();
    settings.put("auto.offset.reset", "none");
    settings.put("max.poll.records", "2000");
    settings.put("fetch.max.bytes", "2097152");
    if (shared) {
      settings.putAll(
          Membership.settings(cluster.topics().prefix() + ".archive." + archiveName, serverId));
    }
    return new RetryingThread(
            "archive",
            worker -> {
              KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(settings);
              try {
                LedgerFollower follower = new LedgerFollower(archive, consumer, onStored);
                if (shared) {
                  follower.join(cluster.topics().ledger());
                } else {
                  consumer.assign(cluster.partitions(consumer, cluster.topics().ledger()));
                  follower.resume();
                }
                follower.follow(worker);
              } catch (OffsetOutOfRangeException e) {
                throw new ClusterException(
                    "the ledger no longer holds the offsets "
                        + e.offsetOutOfRangePartitions()
                        + ", so messages were deleted from it: restore a backup",
                    null);
              } finally {
                Membership.leave(consumer);
              }
            })
        .start();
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
    Map<Integer, Long> offsets = archive.projection().offsets();
    readings.clear();
    for (TopicPartition partition : consumer.assignment()) {
      Long offset = offsets.get(partition.partition());
      if (offset == null) {
        throw new ClusterException(
            "the archive was emptied, or the ledger gained partitions, while this server ran: start it again",
            null);
      }
      consumer.seek(partition, offset);
      readings.put(partition, new Reading(offset));
    }
  }

  private void follow(RetryingThread worker) throws SQLException {
    while (worker.isOpen()) {
      for (ConsumerRecord<byte[], byte[]> message : consumer.poll(Duration.ofMillis(100))) {
        Reading reading =
            requireNonNull(readings.get(new TopicPartition(message.topic(), message.partition())));
        byte[] whole = reading.fragments.join(requireNonNullElse(message.value(), new byte[0]));
        if (whole != null) {
          reading.messages.add(whole);
        }
      }
      List<LedgerSlice> slices = takeSlices();
      if (!slices.isEmpty() && !archive.projection().apply(slices, Instant.now(), onStored)) {
        resume();
      }
      if (!readings.isEmpty()
          && (!slices.isEmpty()
              || consumer.assignment().stream()
                  .allMatch(p -> consumer.currentLag(p).orElse(1) == 0))) {
        worker.succeeded();
      }
    }
  }

  /** The position, unlike the last message's offset, also passes transaction markers. */
  private List<LedgerSlice> takeSlices() {
    List<LedgerSlice> slices = new ArrayList<>();
    readings.forEach(
        (partition, reading) -> {
          long position = consumer.position(partition);
          if (position > reading.stored && !reading.fragments.isOpen()) {
            slices.add(
                new LedgerSlice(partition.partition(), reading.stored, position, reading.messages));
            reading.stored = position;
            reading.messages = new ArrayList<>();
          }
        });
    return slices;
  }
}
