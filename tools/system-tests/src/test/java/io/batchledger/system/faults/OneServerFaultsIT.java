package io.batchledger.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Needs;
import io.batchledger.node.DataFolder;
import io.batchledger.node.Offsets;
import io.batchledger.node.OwnLedger;
import io.batchledger.remote.ApiClient;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What can befall one server. {@code -Dfaults=long} repeats the kills under a larger load. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it sends POSIX signals")
class OneServerFaultsIT {
  private static final int PART = Workload.UPLOADS / 4;

  private final Trial trial = new Trial();
  @TempDir Path folder;

  @Test
  void killedWithItsEmbeddedBrokerAndThenOutOfDisk() throws Exception {
    long seed = Long.getLong("seed", 1);
    Random random = new Random(seed);
    try (Server server = new Server(folder, Map.of()).start()) {
      trial.send(server.api, PART);
      trial.witness(server.api);
      for (int kills = Workload.LONG ? 8 : 1; kills > 0; kills--) {
        trial.send(server.api, 2);
        Thread.sleep(random.nextInt(300));
        server.process().kill();
        assertThat(DataFolder.at(folder).brokerAddress()).as("what a clean stop removes").exists();
        server.start();
      }
      trial.witness(server.api);

      // No file of the process can grow from here on, as on a full disk.
      Process limit =
          new ProcessBuilder(
                  Needs.program("prlimit").toString(),
                  "--pid",
                  String.valueOf(server.process().pid()),
                  "--fsize=0")
              .start();
      assertThat(limit.waitFor()).isZero();
      assertThat(trial.offer(server.api)).isFalse();
      assertThat(server.process().awaitExit()).isOne();
      assertThat(server.process().output()).contains("check that the disk has room");
      trial.finish(server.start().api);
    }
  }

  @Test
  void killedInATransactionThenWithoutItsStateItsArchiveAndItsPlaceInTheInputs() throws Exception {
    OwnLedger ledger = OwnLedger.in(folder);
    Topics topics = ledger.cluster().topics();
    DataFolder data = DataFolder.at(folder);
    try (Admin admin = ledger.cluster().admin();
        Server server =
            new Server(
                    folder,
                    Map.of("KAFKA", ledger.cluster().hosts(), "TOPIC_PREFIX", topics.prefix()))
                .start()) {
      Offsets kafka = new Offsets(admin, Offsets.PATIENT);
      trial.send(server.api, PART);
      trial.witness(server.api);
      for (int kills = Workload.LONG ? 5 : 1; kills > 0; server.start()) {
        kills -= killInTransaction(server, kafka, topics) ? 1 : 0;
      }
      trial.witness(server.api);

      server.process().stop();
      assertThat(data.state()).isNotEmptyDirectory();
      DataFolder.delete(data.state());
      Files.delete(data.archive());
      server.start();
      trial.finish(server.api);
      Map<String, String> versions = trial.witness(server.api);
      assertThat(server.metric("bpr_inputs_total{outcome=\"accepted\"")).isPositive();

      server.process().stop();
      Map<TopicPartition, OffsetAndMetadata> start =
          kafka.partitions(topics.inputs()).stream()
              .collect(
                  Collectors.toMap(partition -> partition, partition -> new OffsetAndMetadata(0)));
      kafka.await(admin.alterConsumerGroupOffsets(TopicSetup.applicationId(topics), start).all());
      assertThat(trial.witness(server.start().api))
          .as("a replay cuts no version")
          .isEqualTo(versions);
      assertThat(
              server
                  .api
                  .get(ApiClient.recordPath(Workload.PREFIX + 0) + "/receipts")
                  .findValues("duplicates"))
          .anyMatch(count -> count.asInt() > 0);
    }
  }

  /** Tells whether the kill did leave a transaction open on the topology's topics. */
  private boolean killInTransaction(Server server, Offsets kafka, Topics topics) throws Exception {
    List<TopicPartition> written = kafka.partitions(List.of(topics.routed(), topics.ledger()));
    BooleanSupplier open = () -> !kafka.ends(written).equals(kafka.stableEnds(written));
    trial.send(server.api, 1);
    for (int looks = 0; looks < 200 && !open.getAsBoolean(); looks++) {
      Thread.sleep(2);
    }
    server.process().kill();
    Thread.sleep(200);
    return open.getAsBoolean();
  }
}
