package io.batchledger.node.backup;

import io.batchledger.node.Offsets;
import io.batchledger.publish.ClusterException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * One partition in a backup. Each message is a byte 1, then its key and value, each as a 32-bit
 * length (-1 for none) and the bytes. A byte 0 ends the partition.
 */
final class TopicMessages {
  private TopicMessages() {}

  /** Copies the committed messages between two offsets. */
  static void save(
      KafkaConsumer<byte[], byte[]> consumer,
      TopicPartition partition,
      long from,
      long to,
      OutputStream file)
      throws IOException {
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(file, 65_536));
    try {
      consumer.assign(List.of(partition));
      consumer.seek(partition, from);
      long moved = System.nanoTime();
      for (long at = from; at < to; ) {
        for (ConsumerRecord<byte[], byte[]> message : consumer.poll(Duration.ofMillis(100))) {
          if (message.offset() < to) {
            out.write(1);
            write(out, message.key());
            write(out, message.value());
          }
        }
        if (consumer.position(partition) > at) {
          at = consumer.position(partition);
          moved = System.nanoTime();
        } else if (System.nanoTime() - moved > Offsets.PATIENT.toNanos()) {
          throw new ClusterException(
              "Kafka stopped serving " + partition + ", so there is no backup: try again", null);
        }
      }
    } catch (KafkaException e) {
      throw ClusterException.of(
          "cannot read " + partition + ", so there is no backup; try again", e);
    }
    out.write(0);
    out.flush();
  }

  /** Sends the messages, and returns once Kafka has them. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
  static void restore(
      InputStream file, KafkaProducer<byte[], byte[]> producer, String topic, int partition)
      throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(file, 65_536));
    AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    // A site may have given its input topics more partitions than the ledger. Any of them will do.
    int target = partition % producer.partitionsFor(topic).size();
    while (failure.get() == null && in.readByte() == 1) {
      producer.send(
          new ProducerRecord<>(topic, target, read(in), read(in)),
          (stored, e) -> failure.compareAndSet(null, e));
    }
    producer.flush();
    Exception cause = failure.get();
    if (cause != null) {
      throw ClusterException.of("Kafka did not store the messages of " + topic, cause);
    }
  }

  private static void write(DataOutputStream out, byte @Nullable [] bytes) throws IOException {
    out.writeInt(bytes == null ? -1 : bytes.length);
    if (bytes != null) {
      out.write(bytes);
    }
  }

  private static byte @Nullable [] read(DataInputStream in) throws IOException {
    int length = in.readInt();
    return length < 0 ? null : in.readNBytes(length);
  }
}
