package io.batchledger.archive.follow;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.Archive;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.RecordMessage;
import io.batchledger.publish.Cluster;
import io.batchledger.wire.Topics;
import io.batchledger.wire.Wire;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Writes the {@code records} topic. The topology keeps no XML, so it leaves a note of each version
 * in the outbox, and this streams the document from the archive. A note's offset commits in the
 * transaction that holds its messages, so each version is sent once and whole.
 */
public final class OutboxRelay {
  private static final long TRANSACTION_NANOS = Duration.ofSeconds(1).toNanos();

  private final Archive archive;
  private final String topic;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final KafkaProducer<byte[], byte[]> producer;
  private final Map<TopicPartition, OffsetAndMetadata> sent = new HashMap<>();
  private long begun;

  private OutboxRelay(
      Archive archive,
      String topic,
      KafkaConsumer<byte[], byte[]> consumer,
      KafkaProducer<byte[], byte[]> producer) {
    this.archive = archive;
    this.topic = topic;
    this.consumer = consumer;
    this.producer = producer;
  }

  /** The consumer group that holds the relay's place in the outbox. */
  public static String group(Topics topics) {
    return topics.prefix() + ".relay";
  }

  public static RetryingThread start(Cluster cluster, Archive archive, String serverId) {
    String group = group(cluster.topics());
    Map<String, String> transactions =
        Map.of(
            "transactional.id",
            group + "." + serverId,
            "transaction.timeout.ms",
            "300000",
            "buffer.memory",
            "8388608",
            "max.block.ms",
            "15000");
    return new RetryingThread(
            "relay to " + cluster.topics().records(),
            worker -> {
              KafkaConsumer<byte[], byte[]> consumer =
                  cluster.consumer(Membership.settings(group, serverId));
              KafkaProducer<byte[], byte[]> producer = cluster.producer(transactions);
              try {
                producer.initTransactions();
                consumer.subscribe(List.of(cluster.topics().outbox()));
                OutboxRelay relay =
                    new OutboxRelay(archive, cluster.topics().records(), consumer, producer);
                while (worker.isOpen()) {
                  boolean ahead = relay.relay(consumer.poll(Duration.ofMillis(200)), worker);
                  worker.succeeded();
                  if (ahead) {
                    worker.pause(50);
                  }
                }
              } finally {
                producer.close(Duration.ofSeconds(3));
                Membership.leave(consumer);
              }
            })
        .start();
  }

  /** Returns true if the outbox is ahead of the archive. */
  private boolean relay(ConsumerRecords<byte[], byte[]> notes, RetryingThread worker)
      throws IOException {
    boolean ahead = false;
    long deadline = System.nanoTime() + 30 * TRANSACTION_NANOS;
    for (TopicPartition partition : notes.partitions()) {
      for (ConsumerRecord<byte[], byte[]> note : notes.records(partition)) {
        RecordMessage version = Wire.RECORD.decode(note.value());
        Optional<StoredVersion> stored =
            archive.records().version(version.getRecordId(), version.getVersion());
        if (stored.isEmpty() || !worker.isOpen() || System.nanoTime() - deadline > 0) {
          consumer.seek(partition, note.offset());
          ahead = true;
          break;
        }
        send(stored.get(), partition, note.offset());
      }
    }
    commit();
    return ahead;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failed send fails the commit.
  private void send(StoredVersion stored, TopicPartition partition, long offset)
      throws IOException {
    if (sent.isEmpty()) {
      producer.beginTransaction();
      begun = System.nanoTime();
    }
    byte[] key = stored.version().getRecordId().getBytes(UTF_8);
    RecordChunks.send(
        stored,
        message -> producer.send(new ProducerRecord<>(topic, key, Wire.RECORD.encode(message))));
    sent.put(partition, new OffsetAndMetadata(offset + 1));
    if (System.nanoTime() - begun > TRANSACTION_NANOS) {
      commit();
    }
  }

  private void commit() {
    if (!sent.isEmpty()) {
      producer.sendOffsetsToTransaction(Map.copyOf(sent), consumer.groupMetadata());
      producer.commitTransaction();
      sent.clear();
    }
  }
}
