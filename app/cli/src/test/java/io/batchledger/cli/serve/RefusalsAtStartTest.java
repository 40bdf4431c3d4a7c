package io.batchledger.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.sql.Database;
import io.batchledger.cli.Run;
import io.batchledger.node.DataFolder;
import io.batchledger.node.Ledger;
import io.batchledger.node.Lines;
import io.batchledger.node.Node;
import io.batchledger.node.Offsets;
import io.batchledger.node.OwnLedger;
import io.batchledger.publish.Cluster;
import io.batchledger.server.SharedServer;
import io.batchledger.streams.TopicSetup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Wrong settings end {@code serve} with one message that says what to do. */
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RefusalsAtStartTest {
  @TempDir static Path home;
  private static OwnLedger used;

  @TempDir Path folder;

  @BeforeAll
  static void sealOneRecord() throws IOException {
    used = OwnLedger.in(home);
    try (Node node = Node.start(used.settings())) {
      Lines.seal(node, Lines.batch("B"));
    }
  }

  @Test
  void aPortInUse() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(
              Run.of("serve", "--data", folder, "--port", taken.getLocalPort(), "--kafka-port", 0)
                  .failed(2))
          .contains("cannot listen", "--port")
          .hasLineCount(1);
      assertThat(
              Run.of("serve", "--data", folder, "--port", 0, "--kafka-port", taken.getLocalPort())
                  .failed(2))
          .contains("cannot listen", "--kafka-port");
    }
  }

  @Test
  void aFolderThatAnotherServerHolds() throws IOException {
    assertThat(
            Run.of(
                    "serve",
                    "--port",
                    0,
                    "--kafka-port",
                    0,
                    "--data",
                    SharedServer.get().node().folder())
                .failed(2))
        .contains("in use by another bpr");
  }

  @Test
  void aFolderOfANewerRelease() throws IOException {
    Files.writeString(folder.resolve("format"), "batchledger-data 2\n");
    assertThat(Run.of("serve", "--port", 0, "--kafka-port", 0, "--data", folder).failed(2))
        .contains("newer release");
  }

  @Test
  void aBrokerThatDoesNotAnswer() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(
              Run.of(
                      "serve",
                      "--port",
                      0,
                      "--data",
                      folder,
                      "--kafka",
                      "127.0.0.1:" + silent.getLocalPort())
                  .failed(1))
          .contains("cannot reach Kafka", "--kafka")
          .hasLineCount(1);
    }
  }

  @Test
  void aLedgerWithShortRetention() throws Exception {
    OwnLedger own = OwnLedger.in(folder);
    create(
        own,
        new NewTopic(own.cluster().topics().ledger(), 1, (short) 1)
            .configs(Map.of("retention.ms", "1000")));
    assertThat(serve(own).failed(2)).contains("retention.ms=1000", "kafka-configs.sh");
  }

  @Test
  void aChangedPartitionCount() throws Exception {
    OwnLedger own = OwnLedger.in(folder);
    create(
        own,
        new NewTopic(own.cluster().topics().ledger(), 1, (short) 1),
        new NewTopic(own.cluster().topics().routed(), 2, (short) 1));
    assertThat(serve(own).failed(2)).contains("partition count changed");
  }

  @Test
  void aRestoreThatDidNotFinish() throws Exception {
    OwnLedger own = OwnLedger.in(folder);
    create(own, new NewTopic(Ledger.unfinishedRestore(own.cluster().topics()), 1, (short) 1));
    assertThat(serve(own).failed(2)).contains("restore again");
  }

  @Test
  void aSealKeyThatIsMissingOrThatTheLedgerDoesNotKnow() throws IOException {
    OwnLedger second = new OwnLedger(used.cluster(), folder);
    assertThat(serve(second).failed(2)).contains("there is no seal key", "--seal-key");
    assertThat(folder.resolve("seal.key")).doesNotExist();

    Run.of("key", "create", "--data", folder).succeeded();
    assertThat(serve(second).failed(2)).contains("does not know the seal key");
  }

  @Test
  void anArchiveOfAnotherLedger() throws IOException {
    OwnLedger other = OwnLedger.in(home);
    assertThat(Run.of(other.with("rebuild", "--replace")).failed(2)).contains("has no topic");
    assertThat(serve(other).failed(1)).contains("belongs to another ledger");
    assertThat(Run.of(other.with("rebuild")).failed(1)).contains("--replace");
  }

  @Test
  void anArchiveThatIsAheadOfItsLedgerUntilItIsRebuilt() {
    try (Database archive = Database.projection(DataFolder.at(home).archive())) {
      archive
          .jdbi()
          .useHandle(sql -> sql.execute("UPDATE ledger_offsets SET next_offset = 1000000"));
    }
    assertThat(serve(used).failed(2)).contains("Kafka lost data");
    assertThat(Run.of(used.with("rebuild", "--replace")).succeeded())
        .contains("1 version of 1 record");
  }

  @Test
  void inputsThatWereDeletedBeforeThePipelineHadReadThem() throws Exception {
    OwnLedger own = OwnLedger.in(folder);
    Cluster cluster = own.cluster();
    TopicSetup.ensure(cluster.properties(), cluster.topics(), 1);
    TopicPartition events = new TopicPartition(cluster.topics().events(), 0);
    try (var producer = cluster.producer(Map.of());
        Admin admin = cluster.admin()) {
      producer
          .send(
              new ProducerRecord<>(events.topic(), Lines.state("B", 0, "Running").getBytes(UTF_8)))
          .get();
      admin
          .alterConsumerGroupOffsets(
              TopicSetup.applicationId(cluster.topics()), Map.of(events, new OffsetAndMetadata(0)))
          .all()
          .get();
      admin.deleteRecords(Map.of(events, RecordsToDelete.beforeOffset(1))).all().get();
    }
    assertThat(serve(own).failed(1))
        .contains(
            "no longer holds offset 0 of " + events.topic() + " partition 0", "--reset-offsets")
        .doesNotContain("Nothing acknowledged is lost")
        .hasLineCount(1);
  }

  private static Run serve(OwnLedger ledger) {
    return Run.of(ledger.with("serve", "--port", 0, "--partitions", 1));
  }

  private static void create(OwnLedger ledger, NewTopic... topics) throws Exception {
    try (Admin admin = ledger.cluster().admin()) {
      admin.createTopics(List.of(topics)).all().get();
      new Offsets(admin, Duration.ofSeconds(30))
          .partitions(Stream.of(topics).map(NewTopic::name).toList());
    }
  }
}
