package io.batchledger.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.avro.Comment;
import io.batchledger.avro.Input;
import io.batchledger.failure.Failure;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.Publisher;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Wire;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
  @TempDir Path folder;

  @Test
  void keepsALargeInputOverARestart() throws Exception {
    Input input = new Input();
    input.setBatchId("B-1");
    input.setComment(Comment.newBuilder().setText("x".repeat(2_000_000)).build());
    try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
        Admin admin = Cluster.at(broker.hosts()).admin();
        Publisher publisher = Publisher.open(Cluster.at(broker.hosts()))) {
      admin.createTopics(List.of(new NewTopic("bpr.events", 1, (short) 1))).all().get();
      publisher.publish(input);
      publisher.flush();
    }
    try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
        var consumer = Cluster.at(broker.hosts()).consumer(Map.of())) {
      consumer.assign(Cluster.at(broker.hosts()).partitions(consumer, "bpr.events"));
      Fragments fragments = new Fragments();
      byte[] whole = null;
      for (int polls = 0; whole == null && polls < 30; polls++) {
        for (var piece : consumer.poll(Duration.ofSeconds(1))) {
          whole = fragments.join(piece.value());
        }
      }
      assertThat(whole).isEqualTo(Wire.INPUT.encode(input));
    }
  }

  @Test
  void namesTheOptionWhenItsPortIsInUse() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> EmbeddedBroker.start(folder, taken.getLocalPort()))
          .isInstanceOf(Failure.class)
          .hasMessageContaining("--kafka-port");
    }
  }
}
