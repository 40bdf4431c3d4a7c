package io.batchledger.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.avro.Barrier;
import io.batchledger.avro.Input;
import io.batchledger.avro.SealKeyNotice;
import io.batchledger.avro.SignedCommand;
import io.batchledger.input.Route;
import io.batchledger.wire.Bundles;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Topics;
import io.batchledger.wire.Wire;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Sends inputs to their topics. Sending is asynchronous, and blocks only when Kafka falls behind:
 * nothing counts as stored until {@link #flush} has returned. Safe for many threads, but a failure
 * is final, so unrelated work takes a {@link #session} each.
 */
public final class Publisher implements AutoCloseable {
  /** Keeps a barrier of the longest IDs under a stock broker's message limit. */
  private static final int IDS_PER_BARRIER = 250;

  private static final int MOST_REMEMBERED_RECORDS = 10_000;

  private final Producer<byte[], byte[]> producer;
  private final Topics topics;
  private final boolean ownsProducer;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
  private final Callback keepFailure = (stored, e) -> failure.compareAndSet(null, e);
  private final Set<String> records = ConcurrentHashMap.newKeySet();
  private volatile boolean indirect;
  private @Nullable Bundles bundles;

  private Publisher(Producer<byte[], byte[]> producer, Topics topics, boolean ownsProducer) {
    this.producer = producer;
    this.topics = topics;
    this.ownsProducer = ownsProducer;
  }

  public static Publisher open(Cluster cluster) {
    return new Publisher(cluster.producer(Map.of()), cluster.topics(), true);
  }

  /** A publisher on the same connection, with its own failures and {@link #touched} records. */
  public Publisher session() {
    return new Publisher(producer, topics, false);
  }

  /**
   * A session for one thread that sends a unit's readings with no batch ID many tags to a message.
   * Some do not leave before {@link #flush}.
   */
  public Publisher bundlingSession() {
    Publisher session = session();
    session.bundles =
        new Bundles((route, bundle) -> session.send(topics.datasets(), route, bundle));
    return session;
  }

  /** Sends an input. The topology checks it, and rejects it on the ledger if it is bad. */
  public void publish(Input input) {
    String route = Route.of(input);
    if (!route.startsWith(Route.RECORD)) {
      indirect = true;
    } else if (records.size() < MOST_REMEMBERED_RECORDS) {
      records.add(route.substring(Route.RECORD.length()));
    }
    if (bundles != null && input.getSeries() != null && input.getBatchId() == null) {
      bundles.add(route, Wire.INPUT.encode(input));
    } else {
      send(topics.of(input), route, Wire.INPUT.encode(input));
    }
  }

  /** Sends a review action. Its CommandOutcome appears on the ledger. */
  public void command(String recordId, SignedCommand command) {
    send(topics.commands(), Route.record(recordId), Wire.SIGNED_COMMAND.encode(command));
  }

  /** Announces a seal key. All notices share a partition, so that they keep their order. */
  public void announce(SealKeyNotice key) {
    send(
        new ProducerRecord<>(
            topics.commands(), 0, Route.KEYS.getBytes(UTF_8), Wire.KEY.encode(key)));
  }

  /** Returns once Kafka has stored all that was sent, or throws {@link ClusterException}. */
  public void flush() {
    if (bundles != null) {
      bundles.flush();
    }
    producer.flush();
    throwIfFailed();
  }

  /** The records that the inputs published so far can have changed. */
  public Sealing touched() {
    return records.size() < MOST_REMEMBERED_RECORDS
        ? new Sealing(List.copyOf(records), indirect, false)
        : Sealing.ALL;
  }

  /**
   * Sends a barrier behind all that Kafka has acknowledged so far, to any publisher.
   *
   * @return the ID that each partition of the ledger will answer with a Checkpoint
   */
  public String barrier(Sealing sealing) {
    flush();
    List<String> ids = sealing.recordIds();
    // Barriers keep their order on every hop, so the last one stands for them all.
    for (; ids.size() > IDS_PER_BARRIER; ids = ids.subList(IDS_PER_BARRIER, ids.size())) {
      broadcast(new Sealing(ids.subList(0, IDS_PER_BARRIER), false, false));
    }
    String id = broadcast(new Sealing(ids, sealing.indirect(), sealing.all()));
    flush();
    return id;
  }

  /** Gives up what is not stored within a few seconds: call {@link #flush} first. */
  @Override
  public void close() {
    if (ownsProducer) {
      producer.close(Duration.ofSeconds(5));
    }
  }

  private String broadcast(Sealing sealing) {
    String id = UUID.randomUUID().toString();
    Map<String, Integer> partitions = new LinkedHashMap<>();
    try {
      topics.inputs().forEach(topic -> partitions.put(topic, producer.partitionsFor(topic).size()));
    } catch (KafkaException e) {
      throw ClusterException.of("Kafka did not describe the input topics", e);
    }
    int copies = partitions.values().stream().mapToInt(Integer::intValue).sum();
    int copy = 0;
    for (Map.Entry<String, Integer> topic : partitions.entrySet()) {
      for (int partition = 0; partition < topic.getValue(); partition++) {
        Barrier barrier =
            new Barrier(
                id, copies, copy++, sealing.recordIds(), sealing.indirect(), sealing.all(), 0);
        send(
            new ProducerRecord<>(
                topic.getKey(), partition, id.getBytes(UTF_8), Wire.BARRIER.encode(barrier)));
      }
    }
    return id;
  }

  private void send(String topic, String route, byte[] message) {
    byte[] key = route.getBytes(UTF_8);
    for (byte[] piece : Fragments.split(route, message)) {
      send(new ProducerRecord<>(topic, key, piece));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
  private void send(ProducerRecord<byte[], byte[]> message) {
    throwIfFailed();
    try {
      producer.send(message, keepFailure);
    } catch (KafkaException e) {
      failure.compareAndSet(null, e);
      throwIfFailed();
    }
  }

  private void throwIfFailed() {
    Exception e = failure.get();
    if (e != null) {
      throw ClusterException.of(
          "Kafka did not store every input, and it is safe to send them all again", e);
    }
  }
}
