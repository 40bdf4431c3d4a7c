package io.batchledger.archive.follow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Archive;
import io.batchledger.archive.StoredVersion;
import io.batchledger.archive.UnfitMessageException;
import io.batchledger.input.Rejections;
import io.batchledger.publish.Cluster;
import io.batchledger.wire.Topics;
import io.batchledger.wire.Wire;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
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
  private final OutboxNotes notes;
  private final RelayOffsets offsets;
  private boolean open;
  private long begun;

  private OutboxRelay(
      Cluster cluster,
      Archive archive,
      KafkaConsumer<byte[], byte[]> consumer,
      KafkaProducer<byte[], byte[]> producer) {
    this.archive = archive;
    this.topic = cluster.topics().records();
    this.consumer = consumer;
    this.producer = producer;
    notes = new OutboxNotes(cluster, archive);
    offsets = new RelayOffsets(archive, consumer);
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
              worker.wakeBy(consumer::wakeup);
              try {
                producer.initTransactions();
                OutboxRelay relay = new OutboxRelay(cluster, archive, consumer, producer);
                consumer.subscribe(List.of(cluster.topics().outbox()), relay.offsets);
                while (worker.isOpen()) {
                  boolean ahead = relay.relay(consumer.poll(Duration.ofSeconds(1)), worker);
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
  private boolean relay(ConsumerRecords<byte[], byte[]> polled, RetryingThread worker) {
    boolean ahead = false;
    long deadline = System.nanoTime() + 30 * TRANSACTION_NANOS;
    for (TopicPartition partition : polled.partitions()) {
      for (ConsumerRecord<byte[], byte[]> note : polled.records(partition)) {
        if (!worker.isOpen() || System.nanoTime() - deadline > 0 || !relay(note)) {
          consumer.seek(partition, note.offset());
          ahead = true;
          break;
        }
        begin();
        sent.put(partition, new OffsetAndMetadata(note.offset() + 1));
        if (System.nanoTime() - begun > TRANSACTION_NANOS) {
          commit();
        }
      }
    }
    commit();
    return ahead;
  }

  /** Sends a note's version or sets the note aside. Returns false if it has to wait. */
  private boolean relay(ConsumerRecord<byte[], byte[]> note) {
    try {
      Optional<StoredVersion> stored = notes.versionOf(note);
      stored.ifPresent(this::send);
      return stored.isPresent();
    } catch (UnfitMessageException e) {
      archive
          .setAside()
          .add(
              Rejections.setAside(
                  note.topic(),
                  note.partition(),
                  note.offset(),
                  requireNonNullElse(note.value(), new byte[0]),
                  String.valueOf(e.getMessage()),
                  Instant.now()));
      return true;
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failed send fails the commit.
  private void send(StoredVersion stored) {
    if (stored.version().getPublished()) {
      requireSealed(stored);
    }
    begin();
    byte[] key = stored.version().getRecordId().getBytes(UTF_8);
    try {
      RecordChunks.send(
          stored,
          message -> producer.send(new ProducerRecord<>(topic, key, Wire.RECORD.encode(message))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A spoiled document must not be sent, and the notes before it share its transaction. */
  private static void requireSealed(StoredVersion stored) {
    try {
      stored.requireSealed();
    } catch (IOException e) {
      throw new UnfitMessageException(String.valueOf(e.getMessage()));
    }
  }

  private void begin() {
    if (!open) {
      producer.beginTransaction();
      open = true;
      begun = System.nanoTime();
    }
  }

  private void commit() {
    if (open) {
      producer.sendOffsetsToTransaction(Map.copyOf(sent), consumer.groupMetadata());
      producer.commitTransaction();
      offsets.note(sent);
      sent.clear();
      open = false;
    }
  }
}
