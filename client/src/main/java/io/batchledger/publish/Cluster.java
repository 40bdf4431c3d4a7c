package io.batchledger.publish;

import io.batchledger.wire.Framing;
import io.batchledger.wire.RegistryException;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka cluster and the product's topics on it. Every client is made here, so that a site's TLS
 * and SASL settings reach them all.
 *
 * @param settings {@code bootstrap.servers} and whatever else each client needs to connect
 */
public record Cluster(Map<String, String> settings, Topics topics) {
  /** How the product writes to Kafka. The benchmarks' baselines use the same. */
  public static final Map<String, String> PRODUCER_TUNING =
      Map.of("compression.type", "lz4", "linger.ms", "10", "batch.size", "262144");

  private static final int CONNECT_MILLIS = 10_000;

  public Cluster {
    settings = Map.copyOf(settings);
  }

  /** A cluster with no security, and the default topics. */
  public static Cluster at(String hosts) {
    return new Cluster(Map.of("bootstrap.servers", hosts), Topics.DEFAULT);
  }

  /** A cluster with the client settings of a properties file, if there is one. */
  public static Cluster at(String hosts, @Nullable Path config, Topics topics) throws IOException {
    Map<String, String> settings = new HashMap<>();
    if (config != null) {
      Properties file = new Properties();
      try {
        file.load(new StringReader(SettingsFile.read(config)));
      } catch (IllegalArgumentException e) {
        throw new FileSystemException(
            config.toString(),
            null,
            "a backslash before u starts an escape; write each backslash of a path twice, or as /");
      }
      file.stringPropertyNames().forEach(name -> settings.put(name, file.getProperty(name)));
    }
    settings.put("bootstrap.servers", hosts);
    return new Cluster(settings, topics);
  }

  public String hosts() {
    return settings.getOrDefault("bootstrap.servers", "");
  }

  /** A fresh copy of the settings. */
  public Properties properties() {
    Properties properties = new Properties();
    properties.put("enable.metrics.push", "false");
    properties.putAll(settings);
    return properties;
  }

  /** Returns once a broker has answered, or throws {@link ClusterException}. */
  public void checkReachable() {
    String unreachable = "cannot reach Kafka at " + hosts() + " (check --kafka and --kafka-config)";
    Admin admin = admin();
    try {
      admin
          .describeCluster(new DescribeClusterOptions().timeoutMs(CONNECT_MILLIS))
          .clusterId()
          .get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof org.apache.kafka.common.errors.TimeoutException
          ? new ClusterException(
              unreachable + ": no broker answered in " + CONNECT_MILLIS / 1000 + " s", e)
          : ClusterException.of(unreachable, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("interrupted while connecting to Kafka", e);
    } finally {
      admin.close(Duration.ZERO);
    }
    try {
      framing().check();
    } catch (RegistryException e) {
      throw new ClusterException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The same cluster with one more client setting. */
  public Cluster with(String name, String value) {
    Map<String, String> more = new HashMap<>(settings);
    more.put(name, value);
    return new Cluster(more, topics);
  }

  private Framing framing() {
    return Framing.of(settings, topics);
  }

  public Admin admin() {
    return connect(() -> Admin.create(properties()));
  }

  /** A producer whose acknowledgement means that every in-sync replica has the message. */
  public KafkaProducer<byte[], byte[]> producer(Map<String, String> more) {
    Properties properties = properties();
    PRODUCER_TUNING.forEach(properties::putIfAbsent);
    properties.put("acks", "all");
    properties.put("enable.idempotence", "true");
    properties.putAll(more);
    return connect(
        () -> new KafkaProducer<>(properties, new ByteArraySerializer(), framing()::write));
  }

  /** A consumer that sees only committed messages, and commits no offsets by itself. */
  public KafkaConsumer<byte[], byte[]> consumer(Map<String, String> more) {
    Properties properties = properties();
    properties.remove("group.id");
    properties.put("isolation.level", "read_committed");
    properties.put("enable.auto.commit", "false");
    properties.put("auto.offset.reset", "earliest");
    properties.put("allow.auto.create.topics", "false");
    // Closing a consumer waits for its fetch in flight.
    properties.putIfAbsent("fetch.max.wait.ms", "100");
    properties.putAll(more);
    return connect(
        () -> new KafkaConsumer<>(properties, new ByteArrayDeserializer(), framing()::read));
  }

  /** The partitions of one of the product's topics, which must exist. */
  public List<TopicPartition> partitions(KafkaConsumer<?, ?> consumer, String topic) {
    List<TopicPartition> partitions =
        consumer.partitionsFor(topic).stream()
            .map(info -> new TopicPartition(topic, info.partition()))
            .sorted(Comparator.comparingInt(TopicPartition::partition))
            .toList();
    if (partitions.isEmpty()) {
      throw new ClusterException(
          "Kafka at "
              + hosts()
              + " has no topic "
              + topic
              + ": start `bpr serve` on it first, or check --topic-prefix",
          null);
    }
    return partitions;
  }

  /** Leaves out the settings, which may hold passwords. */
  @Override
  public String toString() {
    return "Kafka at " + hosts();
  }

  private <T> T connect(Supplier<T> client) {
    try {
      return client.get();
    } catch (KafkaException e) {
      throw ClusterException.of(
          "cannot connect to Kafka at " + hosts() + " (check --kafka and --kafka-config)", e);
    }
  }
}
