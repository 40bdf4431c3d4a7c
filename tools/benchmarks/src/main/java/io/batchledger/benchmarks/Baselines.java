package io.batchledger.benchmarks;

import io.batchledger.avro.Input;
import io.batchledger.publish.Cluster;
import io.batchledger.streams.StreamsSettings;
import io.batchledger.wire.Topics;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Two topologies that do none of the product's work, on its broker, producer and commit settings.
 */
final class Baselines {
  private static final String STORE = "entries";
  private static final String COPIES = "copies";

  private Baselines() {}

  /**
   * The seconds to copy a topic to another, and commit. With {@code store}, each message also costs
   * a RocksDB get and a put with its changelog.
   */
  static double seconds(
      TestBed bed, Consumer<Consumer<Input>> inputs, boolean store, Function<Topics, String> source)
      throws InterruptedException, ExecutionException {
    Cluster cluster = bed.fill(inputs);
    String topic = source.apply(cluster.topics());
    Topology topology =
        new Topology()
            .addSource("in", new ByteArrayDeserializer(), new ByteArrayDeserializer(), topic);
    if (store) {
      topology
          .addProcessor("store", TextbookStore::new, "in")
          .addStateStore(
              Stores.keyValueStoreBuilder(
                  Stores.persistentKeyValueStore(STORE), Serdes.ByteArray(), Serdes.ByteArray()),
              "store");
    }
    topology.addSink(
        "out",
        COPIES,
        new ByteArraySerializer(),
        new ByteArraySerializer(),
        store ? "store" : "in");
    String group = cluster.topics().prefix() + (store ? ".textbook" : ".pass-through");
    Properties settings =
        StreamsSettings.of(
            group,
            cluster.properties(),
            bed.folder(cluster),
            Math.min(TestBed.PARTITIONS, Runtime.getRuntime().availableProcessors()));
    settings.remove("rocksdb.config.setter");
    try (KafkaConsumer<byte[], byte[]> consumer =
            cluster.consumer(Map.of("isolation.level", "read_uncommitted"));
        Admin admin = cluster.admin();
        KafkaStreams streams = new KafkaStreams(topology, settings)) {
      Map<TopicPartition, Long> ends = consumer.endOffsets(cluster.partitions(consumer, topic));
      if (!admin.listTopics().names().get().contains(COPIES)) {
        admin
            .createTopics(List.of(new NewTopic(COPIES, TestBed.PARTITIONS, (short) 1)))
            .all()
            .get();
      }
      streams.start();
      while (streams.state() != KafkaStreams.State.RUNNING) {
        pause(streams, 2);
      }
      bed.release(cluster);
      long start = System.nanoTime();
      while (!reached(
          admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get(), ends)) {
        pause(streams, 25);
      }
      return (System.nanoTime() - start) / 1e9;
    }
  }

  private static boolean reached(
      Map<TopicPartition, OffsetAndMetadata> committed, Map<TopicPartition, Long> ends) {
    return ends.entrySet().stream()
        .allMatch(
            end -> {
              OffsetAndMetadata offset = committed.get(end.getKey());
              return (offset == null ? 0 : offset.offset()) >= end.getValue();
            });
  }

  private static void pause(KafkaStreams streams, long millis) throws InterruptedException {
    if (!streams.state().isRunningOrRebalancing()) {
      throw new IllegalStateException("the baseline topology stopped");
    }
    Thread.sleep(millis);
  }

  /** Keeps each message under its batch and its offset, unless it is there already. */
  private static final class TextbookStore
      extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
    private @Nullable KeyValueStore<byte[], byte[]> entries;

    @Override
    public void process(Record<byte[], byte[]> record) {
      if (entries == null) {
        entries = context().getStateStore(STORE);
      }
      byte[] key =
          ByteBuffer.allocate(record.key().length + Long.BYTES)
              .put(record.key())
              .putLong(context().recordMetadata().orElseThrow().offset())
              .array();
      if (entries.get(key) == null) {
        entries.put(key, record.value());
      }
      context().forward(record);
    }
  }
}
