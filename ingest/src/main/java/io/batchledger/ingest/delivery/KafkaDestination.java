package io.batchledger.ingest.delivery;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Input;
import io.batchledger.publish.CatchUp;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.ClusterException;
import io.batchledger.publish.ParkedException;
import io.batchledger.publish.Publisher;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/**
 * Publishes straight to the input topics. It connects with the first input, and again after a
 * failure.
 */
public final class KafkaDestination implements Destination {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Cluster cluster;
  private final Set<String> known = new HashSet<>();
  private @Nullable Publisher connection;
  private @Nullable Publisher session;

  public KafkaDestination(Cluster cluster) {
    this.cluster = cluster;
  }

  @Override
  public void accept(Input input) {
    try {
      if (session == null) {
        session = connect().bundlingSession();
      }
      requireTopic(cluster.topics().of(input));
      session.publish(input);
    } catch (ClusterException e) {
      throw failure(e);
    }
  }

  /**
   * A broker would otherwise create a mistyped topic, and take inputs that nobody reads. Only
   * topics in use are asked about, since a publisher may have no right to the others.
   */
  private void requireTopic(String topic) {
    if (!known.contains(topic)) {
      try (var consumer = cluster.consumer(Map.of())) {
        cluster.partitions(consumer, topic);
      }
      known.add(topic);
    }
  }

  private Publisher connect() {
    if (connection == null) {
      cluster.checkReachable();
      connection = Publisher.open(cluster);
    }
    return connection;
  }

  @Override
  public void flush(boolean seal) {
    Publisher publisher = session;
    if (publisher == null) {
      return;
    }
    try {
      publisher.flush();
      if (seal) {
        try (CatchUp ledger = new CatchUp(cluster)) {
          ledger.await(publisher, publisher.touched(), PATIENCE, message -> {});
        }
        session = null;
      }
    } catch (ClusterException e) {
      throw failure(e);
    }
  }

  @Override
  public String ledgerId() {
    String topic = cluster.topics().events();
    Admin admin = null;
    try {
      connect();
      admin = cluster.admin();
      return requireNonNull(admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic))
          .topicId()
          .toString();
    } catch (ClusterException e) {
      throw failure(e);
    } catch (ExecutionException e) {
      throw failure(ClusterException.of("Kafka did not describe the topic " + topic, e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure(new ClusterException("interrupted while connecting to Kafka", e));
    } finally {
      if (admin != null) {
        admin.close(Duration.ZERO);
      }
    }
  }

  private DeliveryException failure(ClusterException cause) {
    close();
    return new DeliveryException(cause, !(cause instanceof ParkedException));
  }

  @Override
  public void close() {
    if (connection != null) {
      connection.close();
    }
    connection = null;
    session = null;
  }
}
