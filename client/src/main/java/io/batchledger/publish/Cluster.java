package io.batchledger.publish;

import io.batchledger.wire.Framing;
import io.batchledger.wire.RegistryException;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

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

  private static final Duration CONNECT = Duration.ofSeconds(10);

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
      new TreeMap<>(settings)
          .forEach(
              (name, value) -> {
                if (FixedSettings.isOverridden(name, value)) {
                  LoggerFactory.getLogger(Cluster.class)
                      .warn(
                          "{}: {}={} is ignored, because it could lose data", config, name, value);
                }
              });
    }
    settings.put("bootstrap.servers", hosts);
    return new Cluster(settings, topics);
  }

  public String hosts() {
    return settings.getOrDefault("bootstrap.servers", "");
  }

  /** A fresh copy of the settings, without those that could lose data. */
  public Properties properties() {
    Properties properties = new Properties();
    properties.put("enable.metrics.push", "false");
    properties.putAll(settings);
    properties.keySet().removeIf(name -> FixedSettings.isFixed(name.toString()));
    return properties;
  }

  /** Returns once a broker has answered, or throws {@link ClusterException}. */
  public void checkReachable() {
    awaitReachable(Duration.ZERO);
  }

  /** The same, with more patience for a broker that takes connections but is slow to answer. */
  public void awaitReachable(Duration ifBusy) {
    String unreachable = "cannot reach Kafka at " + hosts() + " (check --kafka and --kafka-config)";
    if (!answers(CONNECT, unreachable)) {
      if (ifBusy.isZero() || !takesConnections()) {
        throw new ClusterException(
            unreachable + ": no broker answered in " + CONNECT.toSeconds() + " s", null);
      } else if (!answers(ifBusy, unreachable)) {
        throw new ClusterException(
            this
                + " takes connections, but gave no answer in "
                + CONNECT.plus(ifBusy).toSeconds()
                + " s, so it may be overloaded: try again later",
            null);
      }
    }
    try {
      framing().check();
    } catch (RegistryException e) {
      throw new ClusterException(String.valueOf(e.getMessage()), e);
    }
  }

  private boolean takesConnections() {
    return Stream.of(hosts().split(",", -1))
        .map(String::strip)
        .anyMatch(
            host -> {
              try (Socket socket = new Socket()) {
                socket.connect(
                    new InetSocketAddress(Utils.getHost(host), Utils.getPort(host)), 2000);
                return true;
              } catch (IOException e) {
                return false;
              }
            });
  }

  private boolean answers(Duration patience, String unreachable) {
    Admin admin = admin();
    try {
      admin
          .describeCluster(new DescribeClusterOptions().timeoutMs((int) patience.toMillis()))
          .clusterId()
          .get();
      return true;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof org.apache.kafka.common.errors.TimeoutException) {
        return false;
      }
      throw ClusterException.of(unreachable, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("interrupted while connecting to Kafka", e);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /** The same cluster with one more client setting. */
  public Cluster with(String name, String value) {
    Map<String, String> more = new HashMap<>(settings);
    more.put(name, value);
    return new Cluster(more, topics);
  }

  private Framing framing() {
    return RegistrySettings.framing(settings, topics);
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
    List<PartitionInfo> found;
    try {
      found = consumer.partitionsFor(topic);
    } catch (org.apache.kafka.common.errors.TopicAuthorizationException e) {
      throw new ClusterException(
          this + " does not let this client describe " + topic + ": check its ACLs", e);
    }
    List<TopicPartition> partitions =
        found.stream()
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
