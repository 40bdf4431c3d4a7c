package io.batchledger.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.archive.Postgres;
import io.batchledger.cli.Run;
import io.batchledger.node.Await;
import io.batchledger.node.OwnLedger;
import io.batchledger.publish.Cluster;
import io.batchledger.remote.ApiClient;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What can befall several servers and their services. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it sends POSIX signals")
class ClusterFaultsIT {
  private static final int PART = Workload.UPLOADS / 6;

  private final Trial trial = new Trial();
  @TempDir Path folder;

  @Test
  void aSecondServerJoinsTheDatabaseCrashesAndTheFirstServerLeaves() throws Exception {
    Cluster cluster = OwnLedger.in(folder).cluster();
    try (Postgres postgres = new Postgres();
        Admin admin = cluster.admin()) {
      Map<String, String> shared =
          Map.of(
              "KAFKA",
              cluster.hosts(),
              "TOPIC_PREFIX",
              cluster.topics().prefix(),
              "DB",
              postgres.newDatabase(),
              "SEAL_KEY",
              folder.resolve("seal.key").toString());
      try (Server first = new Server(folder.resolve("first"), shared).start();
          Server second = new Server(folder.resolve("second"), shared)) {
        trial.send(first.api, PART);
        trial.witness(first.api);

        under(first, second::start);
        Await.until(
            "both servers have partitions", () -> busyMembers(admin, cluster.topics()) == 2);
        trial.witness(second.api);

        String token =
            Run.of("token", "add", "historian", "--db", shared.get("DB")).succeeded().strip();
        for (Server server : List.of(first, second)) {
          URI url = URI.create(server.api.toString());
          assertThat(new ApiClient(url, token, null).get("/api/v1/records").path("items"))
              .hasSize(Workload.BATCHES);
          assertThatThrownBy(() -> new ApiClient(url, token + "x", null).get("/api/v1/records"))
              .hasMessageContaining("wrong");
        }

        postgres.crash();
        // A publisher may get a 503 here: the guard cannot ask the database whether there are
        // accounts.
        trial.offer(first.api);
        assertThatThrownBy(() -> second.api.get("/api/v1/records"))
            .hasMessageContaining("database");
        second.process().awaitOutput("\"level\":\"WARN\"");
        assertThatThrownBy(() -> second.api.get("/health/ready")).hasMessageContaining("database");
        postgres.start();
        trial.send(first.api, PART);
        trial.witness(first.api);

        under(
            second,
            () -> {
              if (Workload.LONG) {
                first.process().kill();
              } else {
                first.process().stop();
              }
              return null;
            });
        trial.finish(second.api);
        assertThat(busyMembers(admin, cluster.topics())).isOne();
      }
    }
  }

  @Test
  void oneBrokerOfThreeIsLost() throws Exception {
    try (Brokers brokers = new Brokers(folder, 3);
        Admin admin = Cluster.at(brokers.hosts()).admin();
        Server server = new Server(folder.resolve("server"), Map.of("KAFKA", brokers.hosts()))) {
      trial.send(server.start().api, PART);
      trial.witness(server.api);
      int leader = ledgerPartition(admin).leader().id();

      under(
          server,
          () -> {
            brokers.kill(leader);
            return null;
          });
      trial.finish(server.api);
      assertThat(ledgerPartition(admin).isr())
          .hasSize(2)
          .noneMatch(broker -> broker.id() == leader);
    }
  }

  /** Lets something happen while uploads go to a server. */
  private void under(Server server, Callable<?> event) throws Exception {
    ExecutorService other = Executors.newSingleThreadExecutor();
    try {
      Future<?> happening = other.submit(event);
      for (int i = 0; i < PART; i++) {
        trial.send(server.api, 1);
        Thread.sleep(happening.isDone() ? 0 : 3000 / PART);
      }
      happening.get();
    } finally {
      other.shutdownNow();
    }
  }

  private static long busyMembers(Admin admin, Topics topics) throws Exception {
    String group = TopicSetup.applicationId(topics);
    return admin.describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
        .filter(member -> !member.assignment().topicPartitions().isEmpty())
        .count();
  }

  private static TopicPartitionInfo ledgerPartition(Admin admin) throws Exception {
    String ledger = Topics.DEFAULT.ledger();
    return admin
        .describeTopics(List.of(ledger))
        .allTopicNames()
        .get()
        .get(ledger)
        .partitions()
        .get(0);
  }
}
