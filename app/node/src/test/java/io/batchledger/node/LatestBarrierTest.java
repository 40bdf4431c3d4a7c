package io.batchledger.node;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.publish.Cluster;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.streams.TopicSetup;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatestBarrierTest {
  @Test
  void aBarrierIsUsedAgainOnlyWhileNobodyHasWrittenAnInput(@TempDir Path folder) throws Exception {
    Cluster cluster = OwnLedger.in(folder).cluster();
    TopicSetup.ensure(cluster.properties(), cluster.topics(), 2);
    try (Admin admin = cluster.admin();
        Publisher publisher = Publisher.open(cluster);
        Producer<byte[], byte[]> other = cluster.producer(Map.of())) {
      LatestBarrier barriers =
          new LatestBarrier(new Offsets(admin, Offsets.PATIENT), cluster.topics(), publisher);
      String latest = barriers.send(Sealing.ALL);

      for (String topic : cluster.topics().inputs()) {
        assertThat(barriers.behindAllInputs()).isEqualTo(latest);
        other.send(new ProducerRecord<>(topic, 1, null, new byte[1])).get();
        String next = barriers.behindAllInputs();
        assertThat(next).as(topic).isNotEqualTo(latest);
        latest = next;
      }
    }
  }
}
