package io.batchledger.node;

import io.batchledger.publish.Cluster;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.testcontainers.kafka.KafkaContainer;

/** Kafka for tests that reach past the product: a broker that is open to all. */
public final class TestKafka {
  private static KafkaContainer container;

  private TestKafka() {}

  /** Topics of their own in the container, or empty without {@code -Pdocker}. */
  public static synchronized Optional<Cluster> container() {
    String image = System.getProperty("kafka.image", "");
    if (image.isEmpty()) {
      return Optional.empty();
    }
    if (container == null) {
      container = new KafkaContainer(image).withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false");
      container.start();
    }
    return Optional.of(
        new Cluster(
            Map.of("bootstrap.servers", container.getBootstrapServers()),
            new Topics("test-" + UUID.randomUUID())));
  }

  /**
   * The container if there is one, or else a broker in this process, which {@code parts} closes.
   */
  static Cluster open(Parts parts) throws IOException {
    Optional<Cluster> container = container();
    if (container.isPresent()) {
      return container.get();
    }
    Path folder = Files.createTempDirectory("bpr-kafka-");
    parts.<AutoCloseable>add(() -> DataFolder.delete(folder));
    Map<String, String> unsynced =
        Map.of("log.flush.interval.messages", String.valueOf(Long.MAX_VALUE));
    return Cluster.at(parts.add(EmbeddedBroker.start(folder, 0, unsynced)).hosts());
  }
}
