package io.batchledger.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.cli.Run;
import io.batchledger.client.BatchLedger;
import io.batchledger.client.Feed;
import io.batchledger.client.FinishedRecord;
import io.batchledger.node.Await;
import io.batchledger.node.Lines;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.Sealing;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each role gets by on a secured broker with the rights that the docs give it. */
class SecuredKafkaTest {
  @TempDir static Path folder;
  private static SecuredBroker broker;

  @BeforeAll
  static void start() throws Exception {
    broker = new SecuredBroker(folder);
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @Test
  void serversPublishersAndConsumersNeedOnlyTheDocumentedAcls() throws Exception {
    Path data = folder.resolve("data");
    Cluster servers = broker.as("Servers", Topics.DEFAULT);
    TopicSetup.ensure(servers.properties(), Topics.DEFAULT, 1);
    Path file = Files.writeString(folder.resolve("batch.jsonl"), Lines.batch("B"));
    run("Publishers", "ingest", file).succeeded();
    assertThat(run("Publishers", "ingest", file, "--wait").failed(1)).contains("ACLs");
    assertThat(run("Consumers", "ingest", file).failed(1)).contains("bpr.events", "ACLs");

    try (Node node =
            Node.start(NodeSettings.embedded(data).withKafka(servers).withPolicy(Policy.DEFAULT));
        Feed<FinishedRecord> feed =
            BatchLedger.at(broker.as("Consumers", Topics.DEFAULT).settings(), "bpr")
                .finishedRecords("analytics")) {
      node.catchUp(Sealing.ALL);
      List<String> finished = new ArrayList<>();
      Await.until(
          "the record is relayed",
          () -> {
            feed.poll(Duration.ofMillis(100), record -> finished.add(record.recordId()));
            return !finished.isEmpty();
          });
      assertThat(finished)
          .as("sent before the first start, despite auto.offset.reset=latest")
          .containsExactly("B");
      assertThat(node.lag()).containsKey("inputs");
      run("Servers", "backup", folder.resolve("backup.zip"), "--data", data).succeeded();
    }
    assertThat(run("Servers", "rebuild", "--data", data).succeeded()).contains("1 version");
  }

  @Test
  void aWrongPasswordIsNamedAndNotShown() throws Exception {
    assertThat(
            Run.of(
                    "serve",
                    "--port",
                    0,
                    "--data",
                    folder.resolve("other"),
                    "--kafka",
                    broker.hosts(),
                    "--kafka-config",
                    broker.config("Servers", "wrong"))
                .failed(1))
        .contains("Authentication failed", "--kafka-config")
        .doesNotContain("wrong");
  }

  @Test
  void aBrokerWhoseCertificateIsNotTrustedIsRefused() throws Exception {
    Map<String, String> settings = new HashMap<>(broker.as("Servers", Topics.DEFAULT).settings());
    settings.keySet().removeIf(name -> name.startsWith("ssl."));

    assertThatThrownBy(new Cluster(settings, Topics.DEFAULT)::checkReachable)
        .hasMessageContaining("certification path");
  }

  @Test
  void aServiceWithoutCompactionLagIsUsedAndOneWithoutLastingTopicsIsRefused() throws Exception {
    Properties admin = broker.as("admin", Topics.DEFAULT).properties();

    assertThat(TopicSetup.ensure(admin, new Topics("msk"), 1)).isOne();
    assertThatThrownBy(() -> TopicSetup.ensure(admin, new Topics("hubs"), 1))
        .hasMessageContainingAll("hubs.ledger", "retention must be finite", "Event Hubs");
  }

  private static Run run(String user, Object... arguments) throws IOException {
    return Run.of(
        Stream.concat(
                Stream.of(arguments),
                Stream.of(
                    "--kafka", broker.hosts(), "--kafka-config", broker.config(user, "right")))
            .toArray());
  }
}
