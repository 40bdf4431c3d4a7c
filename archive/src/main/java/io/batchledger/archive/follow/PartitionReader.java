package io.batchledger.archive.follow;

import static java.util.Objects.requireNonNull;

import io.batchledger.publish.Cluster;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Reads one partition up to an end that is known, so an answer that stays away is an outage. Its
 * methods throw {@link KafkaException}.
 */
public final class PartitionReader implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final TopicPartition partition;

  public PartitionReader(Cluster cluster, TopicPartition partition) {
    this.partition = partition;
    // A fetch that waits at the broker would hold up the question for the end behind it.
    consumer = cluster.consumer(Map.of("auto.offset.reset", "earliest", "fetch.max.wait.ms", "0"));
    consumer.assign(List.of(partition));
  }

  /** Goes to an offset, or to the first one if Kafka no longer has it. */
  public void seek(long offset) {
    consumer.seek(partition, offset);
  }

  public long position() {
    return consumer.position(partition, PATIENCE);
  }

  /** The offset after the last committed message. */
  public long end() {
    return requireNonNull(consumer.endOffsets(List.of(partition), PATIENCE).get(partition));
  }

  /** The next messages. There are none if only transaction markers were passed. */
  public List<ConsumerRecord<byte[], byte[]>> next() {
    long before = position();
    for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); ) {
      List<ConsumerRecord<byte[], byte[]>> messages =
          consumer.poll(Duration.ofMillis(100)).records(partition);
      if (!messages.isEmpty() || position() != before) {
        return messages;
      }
    }
    throw new TimeoutException("Kafka does not serve " + partition);
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
