package io.batchledger.streams;

import io.batchledger.failure.Failure;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Kafka Streams' clients, with a consumer that stops when its offset is gone. Streams treats that
 * like a partition that was never read, and would go on at the start past the lost inputs. It also
 * waits as long as {@link PollWaits} says.
 */
final class StrictClients implements KafkaClientSupplier {
  private static final ByteArrayDeserializer BYTES = new ByteArrayDeserializer();

  @Override
  public Consumer<byte[], byte[]> getConsumer(Map<String, Object> settings) {
    return new KafkaConsumer<>(settings, BYTES, BYTES) {
      @Override
      public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        try {
          PollWaits waits = PollWaits.ofThisThread();
          if (assignment().isEmpty() || !paused().isEmpty()) {
            // It is starting, restoring or held up, and no message would tell when that ends.
            waits.noteBusy(System.currentTimeMillis());
          }
          ConsumerRecords<byte[], byte[]> messages =
              super.poll(waits.next(timeout, System.currentTimeMillis()));
          if (!messages.isEmpty()) {
            waits.noteBusy(System.currentTimeMillis());
          }
          return messages;
        } catch (OffsetOutOfRangeException e) {
          throw lost(
              e.offsetOutOfRangePartitions().entrySet().iterator().next(),
              settings.get("group.id"));
        }
      }
    };
  }

  private static Failure lost(Map.Entry<TopicPartition, Long> place, @Nullable Object group) {
    return new Failure(
        Failure.FAILED,
        String.format(
            Locale.ROOT,
            "Kafka no longer holds offset %1$d of %2$s partition %3$d, where the pipeline was to go on, so acknowledged inputs may be lost. Send them again, and then run: kafka-consumer-groups.sh --group %4$s --topic %2$s:%3$d --reset-offsets --to-earliest --execute",
            place.getValue(),
            place.getKey().topic(),
            place.getKey().partition(),
            group));
  }

  @Override
  public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> settings) {
    return new KafkaConsumer<>(settings, BYTES, BYTES);
  }

  @Override
  public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> settings) {
    return getRestoreConsumer(settings);
  }

  @Override
  public Producer<byte[], byte[]> getProducer(Map<String, Object> settings) {
    return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
  }

  @Override
  public Admin getAdmin(Map<String, Object> settings) {
    return Admin.create(settings);
  }
}
