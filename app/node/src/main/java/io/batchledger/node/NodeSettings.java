package io.batchledger.node;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.publish.Cluster;
import io.batchledger.wire.Topics;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Node} runs on.
 *
 * @param data null for a temporary folder, which is deleted at the end
 * @param kafka null for the embedded broker
 * @param kafkaPort the embedded broker's; 0 for any that is free, or {@link #NO_KAFKA_PORT}
 * @param db a PostgreSQL URL, or null for SQLite
 * @param sealKey null for the one in the data folder
 * @param partitions for a new ledger; 0 for the default
 * @param threads stream threads; 0 for one for each core
 */
public record NodeSettings(
    @Nullable Path data,
    @Nullable Cluster kafka,
    Topics topics,
    int kafkaPort,
    @Nullable String db,
    @Nullable Path sealKey,
    int partitions,
    int threads,
    Policy policy,
    TopicOptions topicOptions) {

  /** The embedded broker then serves the node alone. */
  public static final int NO_KAFKA_PORT = Integer.MIN_VALUE;

  public NodeSettings(
      @Nullable Path data,
      @Nullable Cluster kafka,
      Topics topics,
      int kafkaPort,
      @Nullable String db,
      @Nullable Path sealKey,
      int partitions,
      int threads,
      Policy policy) {
    this(
        data,
        kafka,
        topics,
        kafkaPort,
        db,
        sealKey,
        partitions,
        threads,
        policy,
        TopicOptions.USUAL);
  }

  /** For a run that knows when its inputs are complete: versions are cut only on request. */
  public static NodeSettings embedded(@Nullable Path data) {
    return new NodeSettings(data, null, Topics.DEFAULT, 0, null, null, 0, 0, Policy.ON_REQUEST);
  }

  /** With a policy that has timers, the node also writes the {@code records} topic. */
  public NodeSettings withPolicy(Policy other) {
    return new NodeSettings(
        data, kafka, topics, kafkaPort, db, sealKey, partitions, threads, other, topicOptions);
  }

  public NodeSettings withKafka(Cluster cluster) {
    return new NodeSettings(
        data,
        cluster,
        cluster.topics(),
        kafkaPort,
        db,
        sealKey,
        partitions,
        threads,
        policy,
        topicOptions);
  }

  public NodeSettings withKafkaPort(int port) {
    return new NodeSettings(
        data, kafka, topics, port, db, sealKey, partitions, threads, policy, topicOptions);
  }

  public NodeSettings withDb(String url) {
    return new NodeSettings(
        data, kafka, topics, kafkaPort, url, sealKey, partitions, threads, policy, topicOptions);
  }

  public NodeSettings withParallelism(int partitionCount, int threadCount) {
    return new NodeSettings(
        data,
        kafka,
        topics,
        kafkaPort,
        db,
        sealKey,
        partitionCount,
        threadCount,
        policy,
        topicOptions);
  }

  public NodeSettings withTopicOptions(TopicOptions other) {
    return new NodeSettings(
        data, kafka, topics, kafkaPort, db, sealKey, partitions, threads, policy, other);
  }

  public Path sealKeyIn(DataFolder folder) {
    return sealKey != null ? sealKey : folder.sealKey();
  }

  int partitionsIfNew() {
    return partitions > 0 ? partitions : kafka == null ? 2 : 12;
  }

  /** Leaves out the database's URL, which may hold a password. */
  @Override
  public String toString() {
    return "the node in " + data;
  }
}
