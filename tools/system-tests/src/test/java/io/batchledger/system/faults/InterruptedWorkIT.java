package io.batchledger.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.archive.sql.Database;
import io.batchledger.cli.Main;
import io.batchledger.cli.Run;
import io.batchledger.node.Await;
import io.batchledger.node.DataFolder;
import io.batchledger.node.Lines;
import io.batchledger.node.Node;
import io.batchledger.node.OwnLedger;
import io.batchledger.publish.Cluster;
import io.batchledger.remote.ApiClient;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Actor;
import io.batchledger.server.accounts.Directory;
import io.batchledger.server.accounts.Role;
import io.batchledger.wire.Wire;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Kills in the middle of signing, of a backup and of a rebuild. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it sends POSIX signals")
class InterruptedWorkIT {
  @TempDir Path folder;

  @Test
  void aRebuildThatIsKilledLeavesTheOldArchive() throws Exception {
    OwnLedger ledger = OwnLedger.in(folder);
    try (Node node = Node.start(ledger.settings())) {
      Lines.seal(node, Workload.upload(0));
    }
    String before = archiveState();

    try (Jvm rebuild = new Jvm(Map.of(), Main.class.getName(), ledger.with("rebuild"))) {
      // This is printed once the tables are emptied.
      rebuild.awaitOutput("Rebuilding: 0%");
      rebuild.kill();
      assertThat(rebuild.output()).doesNotContain("The archive holds");
    }

    assertThat(archiveState()).startsWith(Workload.BATCHES + " versions").isEqualTo(before);
    assertThat(Run.of(ledger.with("rebuild")).succeeded()).contains(Workload.BATCHES + " versions");
    assertThat(archiveState()).as("a rebuilt archive has a new name").isNotEqualTo(before);
  }

  @Test
  @EnabledIfSystemProperty(named = "faults", matches = "long")
  void aSignatureThatWasSentBeforeAKillTakesEffectOnce() throws Exception {
    OwnLedger ledger = OwnLedger.in(folder);
    Cluster cluster = ledger.cluster();
    try (Node node = Node.start(ledger.settings())) {
      Lines.seal(node, Lines.batch("B"));
      new Directory(node.accounts(), Clock.systemUTC())
          .accounts()
          .add("ann", "Ann", Set.of(Role.APPROVER), Office.PASSWORD, false, Actor.system("test"));
    }
    try (Server server =
            new Server(
                    folder,
                    Map.of("KAFKA", cluster.hosts(), "TOPIC_PREFIX", cluster.topics().prefix()))
                .start();
        var commands = cluster.consumer(Map.of())) {
      Visitor ann = new Visitor(URI.create(server.api.toString())).signedIn("ann", Office.PASSWORD);
      String path = ApiClient.recordPath("B");
      String hash = ann.json(path + "/versions").findValue("hash").asText();
      Map<String, String> signing =
          Map.of(
              "hash",
              hash,
              "meaning",
              "rejected",
              "comment",
              "Contaminated.",
              "password",
              Office.PASSWORD);
      commands.assign(cluster.partitions(commands, cluster.topics().commands()));

      CompletableFuture<?> answer =
          CompletableFuture.supplyAsync(() -> ann.post(path + "/signatures", signing));
      for (boolean sent = false; !sent; ) {
        assertThat(answer).isNotDone();
        for (var message : commands.poll(Duration.ofMillis(5))) {
          sent |= Wire.SIGNED_COMMAND.matches(message.value());
        }
      }
      server.process().kill();
      assertThatThrownBy(answer::join)
          .as("the signer got no answer")
          .hasCauseInstanceOf(IOException.class);

      server.start();
      Await.until(
          "the signature is sealed", () -> ann.json(path + "/versions").path("items").size() > 1);
      assertThat(ann.post(path + "/signatures", signing).statusCode()).isEqualTo(409);
      assertThat(ann.json(path + "/versions").findValuesAsText("status"))
          .containsExactlyInAnyOrder("In Review", "Rejected");
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "faults", matches = "long")
  void aBackupWaitsForABusyServerAndLeavesTheLastOneWholeWhenTheServerIsKilled() throws Exception {
    Trial trial = new Trial();
    Path data = folder.resolve("data");
    Path file = Files.createDirectory(folder.resolve("backups")).resolve("backup.zip");
    try (Server server = new Server(data, Map.of()).start()) {
      trial.send(server.api, 1);
      trial.witness(server.api);

      server.process().signal("STOP");
      try (Jvm backup = backup(file, data)) {
        Thread.sleep(30_000);
        assertThat(backup.isAlive()).as(backup::output).isTrue();
        server.process().signal("CONT");
        assertThat(backup.awaitExit()).as(backup::output).isZero();
      }
      byte[] last = Files.readAllBytes(file);

      trial.send(server.api, 1);
      try (Jvm backup = backup(file, data)) {
        Await.until("the backup is being written", () -> filesBeside(file) > 1);
        server.process().kill();
        assertThat(backup.awaitExit()).as(backup::output).isOne();
        assertThat(backup.output()).contains("Kafka").doesNotContain("\tat ");
      }
      assertThat(filesBeside(file)).isOne();
      assertThat(file).hasBinaryContent(last);

      trial.witness(server.start().api);
    }
  }

  private static Jvm backup(Path file, Path data) throws IOException {
    return new Jvm(Map.of(), Main.class.getName(), "backup", file, "--data", data);
  }

  private static long filesBeside(Path file) throws IOException {
    try (Stream<Path> files = Files.list(file.getParent())) {
      return files.count();
    }
  }

  private String archiveState() {
    try (Database archive = Database.projection(DataFolder.at(folder).archive())) {
      return archive
          .jdbi()
          .withHandle(
              sql ->
                  sql.select(
                          "SELECT (SELECT COUNT(*) FROM versions) || ' versions, ' || (SELECT COUNT(*) FROM entries) || ' entries in ' || fact FROM archive_facts WHERE name = 'name'")
                      .mapTo(String.class)
                      .one());
    }
  }
}
