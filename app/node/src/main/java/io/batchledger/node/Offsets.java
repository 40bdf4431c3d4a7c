package io.batchledger.node;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.publish.ClusterException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Asks Kafka where topics and consumer groups stand. Failures are {@link ClusterException}s. */
public record Offsets(Admin admin, Duration patience) {
  public static final Duration PATIENT = Duration.ofSeconds(60);

  public Set<String> topics() {
    return await(admin.listTopics().names());
  }

  public String topicId(String topic) {
    return describe(List.of(topic)).iterator().next().topicId().toString();
  }

  public List<TopicPartition> partitions(List<String> topics) {
    return describe(topics).stream()
        .flatMap(
            topic ->
                topic.partitions().stream()
                    .map(info -> new TopicPartition(topic.name(), info.partition())))
        .toList();
  }

  public Map<TopicPartition, Long> starts(Collection<TopicPartition> partitions) {
    return list(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
  }

  public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
    return list(partitions, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
  }

  /** The ends short of any open transaction. */
  public Map<TopicPartition, Long> stableEnds(Collection<TopicPartition> partitions) {
    return list(partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
  }

  /** Where these groups go on reading. A partition that none has read stands at its start. */
  public Map<TopicPartition, Long> positions(
      Collection<TopicPartition> partitions, String... groups) {
    Map<TopicPartition, Long> positions = starts(partitions);
    for (String group : groups) {
      await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
          .forEach(
              (partition, committed) -> {
                if (committed != null) {
                  positions.computeIfPresent(
                      partition, (unused, start) -> Math.max(start, committed.offset()));
                }
              });
    }
    return positions;
  }

  public <T> T await(KafkaFuture<T> answer) {
    try {
      return answer.get(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw ClusterException.of("Kafka refused a request", e);
    } catch (TimeoutException e) {
      throw new ClusterException("Kafka did not answer in " + patience.toSeconds() + " s", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("interrupted while waiting for Kafka", e);
    }
  }

  /** Brokers learn of a new topic a moment after the controller has made it. */
  private Collection<TopicDescription> describe(List<String> topics) {
    for (int tries = 100; ; tries--) {
      try {
        return await(admin.describeTopics(topics).allTopicNames()).values();
      } catch (ClusterException e) {
        if (tries == 0
            || !(requireNonNullElse(e.getCause(), e).getCause()
                instanceof UnknownTopicOrPartitionException)) {
          throw e;
        }
        LockSupport.parkNanos(30_000_000);
      }
    }
  }

  private Map<TopicPartition, Long> list(
      Collection<TopicPartition> partitions, OffsetSpec which, IsolationLevel isolation) {
    Map<TopicPartition, OffsetSpec> asked =
        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which));
    Map<TopicPartition, Long> offsets = new HashMap<>();
    await(
            admin
                .listOffsets(
                    asked, new ListOffsetsOptions(isolation).timeoutMs((int) patience.toMillis()))
                .all())
        .forEach((partition, info) -> offsets.put(partition, info.offset()));
    return offsets;
  }
}
