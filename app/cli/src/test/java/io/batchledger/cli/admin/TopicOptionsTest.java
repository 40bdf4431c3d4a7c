package io.batchledger.cli.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.cli.Run;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.node.Lines;
import io.batchledger.node.Node;
import io.batchledger.node.Offsets;
import io.batchledger.node.OwnLedger;
import io.batchledger.node.TopicOptions;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.streams.TopicCodec;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --keep-inputs} and {@code --compression}. */
class TopicOptionsTest {
  @TempDir Path folder;

  @Test
  void trimmedInputsAndTheCodecSurviveABackup() throws IOException {
    OwnLedger ledger = OwnLedger.in(folder.resolve("data"));
    Topics topics = ledger.cluster().topics();
    Path backup = folder.resolve("backup.zip");
    try (Admin admin = ledger.cluster().admin()) {
      try (Node node = start(ledger, new TopicOptions(null, Duration.ofHours(1)))) {
        publish(ledger.cluster(), Lines.comment("B", "unsealed", "Not sealed yet"));
        publish(
            ledger.cluster(),
            Lines.line(
                "kind",
                "event",
                "equipmentId",
                "R-1",
                "id",
                "waiting",
                "time",
                Lines.time(30),
                "type",
                "Alarm",
                "message",
                "Waits for a batch"));
        node.catchUp(Sealing.NONE);
      }
      assertThat(TopicCodec.of(admin, topics)).isEqualTo("zstd");
      assertThat(firstOffset(admin, topics.events())).as("younger than an hour").isZero();

      try (Node node = start(ledger, new TopicOptions("gzip", Duration.ZERO))) {
        node.catchUp(Sealing.NONE);
      }
      assertThat(firstOffset(admin, topics.events())).isGreaterThanOrEqualTo(2);
      assertThat(firstOffset(admin, topics.commands())).isZero();
      Run.of(ledger.with("backup", backup)).succeeded();

      OwnLedger restored = OwnLedger.in(folder.resolve("restored"));
      Run.of(restored.with("restore", backup, "--source-stopped")).succeeded();
      try (Node node = start(restored, TopicOptions.USUAL)) {
        Lines.seal(
            node,
            Lines.line(
                "kind",
                "event",
                "batchId",
                "B",
                "equipmentId",
                "R-1",
                "time",
                Lines.time(0),
                "type",
                "Equipment",
                "subType",
                "Allocation"));
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        node.archive().records().latest("B").orElseThrow().writeTo(record);
        assertThat(record.toString(UTF_8)).contains("Not sealed yet", "Waits for a batch");
      }
      assertThat(TopicCodec.of(admin, restored.cluster().topics())).isEqualTo("gzip");
    }
  }

  @Test
  void aLedgerWithNoCodecOfItsOwnIsGivenNone() throws IOException {
    Cluster cluster = OwnLedger.in(folder).cluster();
    TopicSetup.ensure(cluster.properties(), cluster.topics(), 1, TopicCodec.AS_PRODUCED);

    TopicSetup.ensure(cluster.properties(), cluster.topics(), 1);

    try (Admin admin = cluster.admin()) {
      assertThat(TopicCodec.of(admin, cluster.topics())).isEqualTo(TopicCodec.AS_PRODUCED);
    }
  }

  @Test
  void aWrongValueIsRefusedBeforeAnythingStarts() {
    assertThat(Run.of("serve", "--data", folder, "--keep-inputs=-1").failed(2))
        .contains("--keep-inputs", "30d", "not -1");
    assertThat(Run.of("serve", "--data", folder, "--compression=zip").failed(2))
        .contains("--compression", "zstd", "not zip");
    assertThat(folder).isEmptyDirectory();
  }

  private static Node start(OwnLedger ledger, TopicOptions options) throws IOException {
    return Node.start(ledger.settings().withTopicOptions(options));
  }

  private static void publish(Cluster cluster, String line) {
    try (Publisher publisher = Publisher.open(cluster)) {
      publisher.publish(JsonInputs.parse(line.getBytes(UTF_8)));
      publisher.flush();
    }
  }

  private static long firstOffset(Admin admin, String topic) {
    Offsets offsets = new Offsets(admin, Offsets.PATIENT);
    return offsets.starts(offsets.partitions(List.of(topic))).values().iterator().next();
  }
}
