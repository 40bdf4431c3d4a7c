package io.batchledger.client;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.publish.Cluster;
import io.batchledger.publish.StrayMessages;
import io.batchledger.wire.MalformedMessageException;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Committed items of one topic, in order for each record, each at least once. Feeds of one group
 * share the work. One thread uses a feed, and closes it after any exception.
 */
public final class Feed<T> implements Closeable {
  /** Takes one item. If it throws, the group gets the item again. */
  public interface Handler<T> {
    void handle(T item) throws IOException;
  }

  /** Puts items together from the messages of one partition. */
  interface Joiner<T> extends AutoCloseable {
    /** Returns true if no item is partly read, so that reading could start after this message. */
    boolean take(byte[] message, Handler<T> handler) throws IOException;

    @Override
    default void close() {}
  }

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Supplier<Joiner<T>> newJoiner;
  private final Map<TopicPartition, Joiner<T>> joiners = new HashMap<>();

  Feed(Cluster cluster, String topic, String group, Supplier<Joiner<T>> newJoiner) {
    cluster.checkReachable();
    this.newJoiner = newJoiner;
    consumer = cluster.consumer(Map.of("group.id", group));
    try {
      cluster.partitions(consumer, topic);
    } catch (RuntimeException e) {
      consumer.close();
      throw e;
    }
    consumer.subscribe(
        List.of(topic),
        new ConsumerRebalanceListener() {
          @Override
          public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            partitions.stream()
                .map(joiners::remove)
                .filter(Objects::nonNull)
                .forEach(Joiner::close);
          }

          @Override
          public void onPartitionsAssigned(Collection<TopicPartition> partitions) {}
        });
  }

  /**
   * Waits up to {@code timeout} for messages, hands over the items that they complete, and stores
   * the place.
   */
  public void poll(Duration timeout, Handler<T> handler) throws IOException {
    Calls.get(
        () -> {
          Map<TopicPartition, OffsetAndMetadata> handled = new HashMap<>();
          for (ConsumerRecord<byte[], byte[]> message : consumer.poll(timeout)) {
            TopicPartition partition = new TopicPartition(message.topic(), message.partition());
            if (take(
                joiners.computeIfAbsent(partition, unused -> newJoiner.get()), message, handler)) {
              handled.put(partition, new OffsetAndMetadata(message.offset() + 1));
            }
          }
          if (!handled.isEmpty()) {
            consumer.commitSync(handled);
          }
          return true;
        });
  }

  private boolean take(Joiner<T> joiner, ConsumerRecord<byte[], byte[]> message, Handler<T> handler)
      throws IOException {
    try {
      return joiner.take(requireNonNullElse(message.value(), new byte[0]), handler);
    } catch (MalformedMessageException e) {
      StrayMessages.passOver(message, e);
      return false;
    }
  }

  @Override
  public void close() {
    consumer.close();
    joiners.values().forEach(Joiner::close);
  }
}
