package io.batchledger.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.cli.Run;
import io.batchledger.client.BatchLedger;
import io.batchledger.client.Feed;
import io.batchledger.client.FinishedRecord;
import io.batchledger.node.Await;
import io.batchledger.node.EmbeddedBroker;
import io.batchledger.node.Lines;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.publish.Cluster;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker whose one client listener demands SASL refuses any client that the settings miss. */
class SaslTest {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"bpr\" password=\"%s\"";

  @Test
  void theSettingsFileReachesEveryClient(@TempDir Path folder) throws Exception {
    Map<String, String> sasl =
        Map.of(
            "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms", "PLAIN",
            "sasl.mechanism.inter.broker.protocol", "PLAIN",
            "listener.name.client.plain.sasl.jaas.config",
                LOGIN.formatted("right") + " user_bpr=\"right\";");
    try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0, sasl)) {
      Path data = folder.resolve("data");
      assertThat(
              Run.of(
                      "serve",
                      "--port",
                      0,
                      "--data",
                      data,
                      "--kafka",
                      broker.hosts(),
                      "--kafka-config",
                      config(folder, "wrong"))
                  .failed(1))
          .contains("Authentication failed", "--kafka-config")
          .doesNotContain("wrong");

      Path config = config(folder, "right");
      Cluster cluster = Cluster.at(broker.hosts(), config, Topics.DEFAULT);
      try (Node node =
              Node.start(
                  NodeSettings.embedded(data)
                      .withKafka(cluster)
                      .withParallelism(1, 1)
                      .withPolicy(Policy.DEFAULT));
          Feed<FinishedRecord> feed =
              BatchLedger.at(cluster.settings(), "bpr").finishedRecords("test")) {
        Lines.seal(node, Lines.batch("B"));
        List<String> finished = new ArrayList<>();
        Await.until(
            "the record is relayed",
            () -> {
              feed.poll(Duration.ofMillis(100), record -> finished.add(record.recordId()));
              return !finished.isEmpty();
            });

        assertThat(finished).containsExactly("B");
        assertThat(node.lag()).containsKey("inputs");
        Run.of(
                "backup",
                folder.resolve("backup.zip"),
                "--data",
                data,
                "--kafka",
                broker.hosts(),
                "--kafka-config",
                config)
            .succeeded();
      }
    }
  }

  private static Path config(Path folder, String password) throws IOException {
    return Files.writeString(
        folder.resolve("client.properties"),
        "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\nsasl.jaas.config="
            + LOGIN.formatted(password)
            + ";\n");
  }
}
