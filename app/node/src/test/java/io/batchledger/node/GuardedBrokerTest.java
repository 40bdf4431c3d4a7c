package io.batchledger.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.client.BatchLedger;
import io.batchledger.client.Feed;
import io.batchledger.client.InputPublisher;
import io.batchledger.publish.Cluster;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TransactionalIdAuthorizationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuardedBrokerTest {
  private static final Topics TOPICS = Topics.DEFAULT;

  @TempDir Path folder;

  @Test
  void outsideClientsPublishWaitAndReadButWriteToNoOtherTopic() throws Exception {
    try (Node node = Node.start(NodeSettings.embedded(folder).withParallelism(1, 1))) {
      Cluster outside = Cluster.at(node.kafkaAddress().orElseThrow());
      BatchLedger ledger = BatchLedger.at(outside.hosts());
      try (InputPublisher publisher = ledger.publisher();
          Feed<LedgerMessage> feed = ledger.ledger("mine")) {
        publisher.publish(Lines.state("B", 0, "Complete"));
        publisher.seal(Duration.ofMinutes(2));
        List<LedgerMessage> seen = new ArrayList<>();
        Await.until(
            "the version is read",
            () -> {
              feed.poll(Duration.ofMillis(100), seen::add);
              return seen.stream().anyMatch(message -> message.getVersion() != null);
            });
      }

      try (var producer = outside.producer(Map.of());
          Admin admin = outside.admin()) {
        for (String topic :
            List.of(
                TOPICS.ledger(),
                TOPICS.routed(),
                TOPICS.outbox(),
                TOPICS.records(),
                TOPICS.rejected(),
                TopicSetup.changelogs(TOPICS).get(0))) {
          assertThatThrownBy(
                  () -> producer.send(new ProducerRecord<>(topic, new byte[1], new byte[1])).get())
              .as(topic)
              .hasCauseInstanceOf(TopicAuthorizationException.class);
        }
        TopicPartition events = new TopicPartition(TOPICS.events(), 0);
        assertThatThrownBy(() -> admin.deleteTopics(List.of(TOPICS.ledger())).all().get())
            .hasCauseInstanceOf(TopicAuthorizationException.class);
        assertThatThrownBy(
                () ->
                    admin
                        .deleteRecords(Map.of(events, RecordsToDelete.beforeOffset(1)))
                        .all()
                        .get())
            .hasCauseInstanceOf(TopicAuthorizationException.class);
        assertThatThrownBy(
                () ->
                    admin
                        .alterConsumerGroupOffsets(
                            "bpr.assembler", Map.of(events, new OffsetAndMetadata(99)))
                        .all()
                        .get())
            .hasCauseInstanceOf(GroupAuthorizationException.class);
        assertThatThrownBy(() -> admin.fenceProducers(List.of("bpr.assembler-1")).all().get())
            .hasCauseInstanceOf(TransactionalIdAuthorizationException.class);
      }
      GuardedBroker.join(node.folder(), TOPICS).checkReachable();
      assertThatThrownBy(
              () ->
                  node.cluster()
                      .with(
                          "sasl.jaas.config",
                          node.cluster()
                              .settings()
                              .get("sasl.jaas.config")
                              .replace("password=\"", "password=\"x"))
                      .checkReachable())
          .hasMessageContaining("Authentication failed");
    }
  }

  @Test
  void withItsPortOffTheBrokerServesTheNodeAlone() throws Exception {
    try (Parts parts = new Parts()) {
      Storage storage =
          Storage.open(
              NodeSettings.embedded(folder).withKafkaPort(NodeSettings.NO_KAFKA_PORT), parts);
      ConfigResource broker = new ConfigResource(ConfigResource.Type.BROKER, "1");

      assertThat(
              storage
                  .admin()
                  .describeConfigs(List.of(broker))
                  .all()
                  .get()
                  .get(broker)
                  .get("listeners")
                  .value())
          .contains("SERVER")
          .doesNotContain("CLIENT");
      assertThat(GuardedBroker.publicAddress(storage.folder())).isEmpty();
    }
  }

  @Test
  void onlyWindowsIsWarnedOf() {
    assertThat(EmbeddedBroker.warningFor("Windows Server 2022"))
        .get()
        .asString()
        .contains("KAFKA-1194");
    assertThat(EmbeddedBroker.warningFor("Linux")).isEmpty();
  }
}
