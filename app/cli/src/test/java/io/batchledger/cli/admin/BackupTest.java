package io.batchledger.cli.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.Postgres;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.batchml.Judges;
import io.batchledger.catalog.specification.SpecificationYaml;
import io.batchledger.cli.Run;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.node.Await;
import io.batchledger.node.Lines;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.OwnLedger;
import io.batchledger.node.RecordFiles;
import io.batchledger.node.SpecificationIntake;
import io.batchledger.publish.Publisher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
  @TempDir Path folder;

  @Test
  void aBackupOfABusyServerOnSqliteGoesOnUnderAnotherPrefixOnPostgresql() throws Exception {
    String postgres = Postgres.shared().newDatabase();
    OwnLedger old = OwnLedger.in(folder.resolve("old"));
    Path backup = folder.resolve("backup.zip");
    AtomicInteger acknowledged = new AtomicInteger();
    int beforeBackup;
    byte[] first;
    try (Node node = Node.start(old.settings().withParallelism(2, 1).withPolicy(Policy.DEFAULT))) {
      Lines.seal(node, Lines.batch("B") + Lines.state("busy", 0, "Running"));
      SpecificationIntake intake = new SpecificationIntake(node);
      intake.hold(
          SpecificationInputs.of(
              SpecificationYaml.parse("{specification: S, version: 1, products: [P]}")));
      intake.send(node.publisher(), true);
      first = Files.readAllBytes(RecordFiles.write(node, folder.resolve("before")).get(0));
      Run.of("token", "add", "historian", "--data", old.data()).succeeded();
      Run.of(
              "user",
              "add",
              "qa1",
              "--name",
              "Quality One",
              "--role",
              "reviewer",
              "--generate",
              "--data",
              old.data())
          .succeeded();
      Run.of("user", "policy", "--lock-minutes", 77, "--data", old.data()).succeeded();

      CompletableFuture<Void> load =
          CompletableFuture.runAsync(
              () -> {
                for (Publisher publisher = node.publisher();
                    Files.notExists(backup);
                    acknowledged.incrementAndGet()) {
                  publisher.publish(
                      JsonInputs.parse(
                          Lines.comment("busy", "c" + acknowledged, "more").getBytes(UTF_8)));
                  publisher.flush();
                  LockSupport.parkNanos(20_000_000);
                }
              });
      Await.until("the server is busy", () -> acknowledged.get() > 10);
      beforeBackup = acknowledged.get();
      Run.of(old.with("backup", backup)).succeeded();
      load.get();
      Lines.seal(node, Lines.batch("after the pause"));
      assertThat(Run.of(old.with("restore", backup)).failed(2)).contains("in use");
    }
    assertThat(Run.of(old.with("restore", backup)).failed(2)).contains("overwrites none");

    OwnLedger restored = OwnLedger.in(folder.resolve("new"));
    assertThat(
            Run.of(restored.with("restore", backup, "--db", postgres, "--source-stopped"))
                .succeeded())
        .contains("2 versions of 2 records", "had stopped before the backup");
    assertThat(Run.of("token", "list", "--db", postgres).succeeded()).contains("historian");
    assertThat(Run.of("user", "policy", "--db", postgres).succeeded()).contains("77");
    Run.of("user", "disable", "qa1", "--db", postgres).succeeded();
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      for (Path secret : List.of(backup, restored.data().resolve("seal.key"))) {
        assertThat(Files.getPosixFilePermissions(secret))
            .isEqualTo(PosixFilePermissions.fromString("rw-------"));
      }
    }
    try (Node node =
        Node.start(
            new NodeSettings(
                restored.data(),
                restored.cluster(),
                restored.cluster().topics(),
                0,
                postgres,
                null,
                0,
                1,
                Policy.ON_REQUEST))) {
      Lines.seal(
          node,
          Lines.batch("B")
              + Lines.line("kind", "batch", "batchId", "B", "materialId", "P")
              + Lines.state("busy", 1, "Complete"));
      List<Path> files = RecordFiles.write(node, folder.resolve("after"));

      assertThat(files)
          .map(file -> file.getFileName().toString())
          .containsExactly("B.v1.xml", "B.v2.xml", "busy.v1.xml", "busy.v2.xml");
      assertThat(files.get(0)).hasBinaryContent(first);
      assertThat(Files.readString(files.get(1))).doesNotContain("record/restored");
      assertThat(files.get(1))
          .content()
          .contains("Specification S version 1. No person approved it.");
      assertThat(node.archive().specifications().find("S", "1")).isPresent();
      assertThat(Files.readString(files.get(3)))
          .contains(IntStream.range(0, beforeBackup).mapToObj(n -> ">c" + n + "<").toList());
      Judges.assertSealed(folder.resolve("before/public.pem"), files);
    }
  }

  @Test
  void aDamagedBackupChangesNothing() throws IOException {
    String frozen = "tools/system-tests/src/test/resources/releases/0.1.0/backup.zip";
    byte[] whole = Files.readAllBytes(Path.of(System.getProperty("project.dir"), frozen));
    byte[] flipped = whole.clone();
    flipped[whole.length / 3] ^= 1;
    for (byte[] damaged : List.of(Arrays.copyOf(whole, whole.length / 2), flipped, new byte[0])) {
      Path file = Files.write(folder.resolve("damaged.zip"), damaged);
      assertThat(Run.of("restore", file, "--data", folder.resolve("data")).failed(2))
          .contains("damaged.zip is damaged");
    }
    assertThat(folder.resolve("data")).doesNotExist();
  }

  @Test
  void aFolderWithNoLedgerGivesNoBackup() {
    assertThat(
            Run.of("backup", folder.resolve("backup.zip"), "--data", folder.resolve("mistyped"))
                .failed(2))
        .contains("holds no ledger");
    assertThat(folder).isEmptyDirectory();
  }
}
