package io.batchledger.node;

import io.batchledger.publish.Cluster;
import io.batchledger.wire.Topics;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.testcontainers.kafka.KafkaContainer;

/**
 * Under {@code -Pdocker}, the Kafka in a container that whole runs use in place of the embedded
 * one.
 */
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
}
