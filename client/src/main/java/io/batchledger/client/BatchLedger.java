package io.batchledger.client;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.publish.Cluster;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.util.Map;

/** One ledger on one Kafka cluster. It holds no connection itself, and is safe for many threads. */
public final class BatchLedger {

  private final Cluster cluster;

  private BatchLedger(Cluster cluster) {
    this.cluster = cluster;
  }

  /**
   * The ledger under the prefix {@code bpr} on brokers with no security, such as {@code
   * localhost:9092}.
   */
  public static BatchLedger at(String hosts) {
    return new BatchLedger(Cluster.at(hosts));
  }

  /** A ledger reached with these Kafka client settings, {@code bootstrap.servers} among them. */
  public static BatchLedger at(Map<String, String> kafkaSettings, String topicPrefix) {
    return new BatchLedger(new Cluster(kafkaSettings, new Topics(topicPrefix)));
  }

  /** Connects a publisher, which the caller closes. */
  public InputPublisher publisher() throws IOException {
    return Calls.get(() -> new InputPublisher(cluster));
  }

  /**
   * Follows every message of the ledger: entries, versions, rejections and more.
   *
   * @param group a Kafka consumer group, which keeps the place; a new one starts at the beginning
   */
  public Feed<LedgerMessage> ledger(String group) throws IOException {
    return Calls.get(
        () -> new Feed<>(cluster, cluster.topics().ledger(), group, LedgerMessages::new));
  }

  /**
   * Follows finished records: each version that changes the status, or that brings plant data to an
   * ended batch.
   *
   * @param group as for {@link #ledger}
   */
  public Feed<FinishedRecord> finishedRecords(String group) throws IOException {
    return Calls.get(
        () -> new Feed<>(cluster, cluster.topics().records(), group, RecordDocuments::new));
  }
}
