package io.batchledger.benchmarks;

import io.batchledger.publish.Cluster;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Holds inputs back until a clock starts, so that no thread that is ready early gets a head start.
 * It keeps a transaction open at the start of each partition, and no reader may pass one.
 */
final class InputGate {
  private final Producer<byte[], byte[]> producer;

  /** Call it before the inputs are sent. */
  @SuppressWarnings("FutureReturnValueIgnored") // A failure would fail the transaction.
  InputGate(Cluster cluster) {
    producer =
        cluster.producer(
            Map.of(
                "transactional.id",
                cluster.topics().prefix() + ".gate",
                "transaction.timeout.ms",
                "900000"));
    producer.initTransactions();
    producer.beginTransaction();
    for (String topic : List.of(cluster.topics().events(), cluster.topics().datasets())) {
      for (int partition = 0; partition < TestBed.PARTITIONS; partition++) {
        producer.send(new ProducerRecord<>(topic, partition, new byte[0], new byte[0]));
      }
    }
    producer.flush();
  }

  void open() {
    producer.abortTransaction();
    producer.close();
  }
}
