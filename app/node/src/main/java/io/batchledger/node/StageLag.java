package io.batchledger.node;

import io.batchledger.archive.Archive;
import io.batchledger.archive.follow.OutboxRelay;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;

/** How far each stage, from the input topics to the finished records, is behind the one before. */
final class StageLag {
  private final Offsets offsets;
  private final Topics topics;
  private final Archive archive;
  private final Ledger atStart;

  StageLag(Admin admin, Topics topics, Archive archive, Ledger atStart) {
    // Prometheus gives a scrape ten seconds.
    this.offsets = new Offsets(admin, Duration.ofSeconds(3));
    this.topics = topics;
    this.archive = archive;
    this.atStart = atStart;
  }

  /** Whether the archive holds all that the ledger held when this node started. */
  boolean hasArchivedStart() {
    return atStart.isReachedBy(archive.projection().offsets());
  }

  /** The whole cluster's lag, so every server reports the same. */
  Map<String, Long> lag() {
    List<String> names = new ArrayList<>(topics.inputs());
    names.addAll(List.of(topics.routed(), topics.outbox(), topics.ledger()));
    List<TopicPartition> partitions = offsets.partitions(names);
    Map<TopicPartition, Long> positions =
        offsets.positions(partitions, TopicSetup.applicationId(topics), OutboxRelay.group(topics));
    archive
        .projection()
        .offsets()
        .forEach(
            (partition, offset) ->
                positions.put(new TopicPartition(topics.ledger(), partition), offset));
    Map<String, String> stageOf =
        Map.of(topics.routed(), "assembly", topics.ledger(), "archive", topics.outbox(), "records");
    Map<String, Long> lag = new TreeMap<>();
    offsets
        .stableEnds(partitions)
        .forEach(
            (partition, end) ->
                lag.merge(
                    stageOf.getOrDefault(partition.topic(), "inputs"),
                    Math.max(0, end - positions.getOrDefault(partition, 0L)),
                    Long::sum));
    return lag;
  }
}
