package io.batchledger.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Version;
import io.batchledger.batchml.Judges;
import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.log.LogProof;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.cli.Run;
import io.batchledger.node.Lines;
import io.batchledger.node.OwnLedger;
import io.batchledger.review.Reviewer;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.AccessLog;
import io.batchledger.server.accounts.Actor;
import io.batchledger.server.accounts.Directory;
import io.batchledger.wire.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Promise 14: whoever kept a checkpoint can prove that no version was removed or replaced since.
 * One ledger goes through it all, so the tests that end its server come last.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class NothingLeavesUnseenTest {
  private static final int AFTER_THE_OTHERS = Order.DEFAULT + 1;

  private Path folder;
  private OwnLedger ledger;
  private AuditedServer server;
  private Path backup;
  private Path beforeBackup;
  private Path kept;

  @BeforeAll
  void sealSomeHistory(@TempDir Path temporary) throws IOException {
    folder = temporary;
    ledger = OwnLedger.in(folder.resolve("data"));
    server = new AuditedServer(ledger.settings().withParallelism(2, 1), folder);
    AccessLog access = new Directory(server.node.accounts(), Clock.systemUTC()).log();
    access.failed(new Actor("ann", "test"), "sign in", "wrong password");
    Lines.seal(server.node, Lines.batch("A") + Lines.batch("B") + Lines.batch("Ü/1"));
    beforeBackup = server.keepCheckpoint();
    backup = folder.resolve("backup.zip");
    Run.of(ledger.with("backup", backup)).succeeded();
    access.failed(new Actor("ann", "test"), "sign in", "wrong again");
    access.done(new Actor("ann", "test"), "sign in", "");
    Lines.seal(server.node, Lines.comment("A", "c", "the first version 2"));
    kept = server.keepCheckpoint();
  }

  @AfterAll
  void stop() {
    server.close();
  }

  @Test
  void anUntouchedLedgerPassesTheAuditAndTheIndependentJudge() throws IOException {
    assertThat(server.verify("--checkpoint", kept, "--checkpoint", beforeBackup).succeeded())
        .contains("4 versions of 3 records", "holds", "extends 2 kept checkpoints");
    assertThat(server.leaves())
        .map(leaf -> leaf.lines().findFirst().orElseThrow())
        .startsWith("bpr1-key")
        .containsOnlyOnce("bpr1-key", "bpr1-access")
        .hasSize(6);
    Judges.Verdict verdict = server.judge(beforeBackup, kept);
    assertThat(verdict.output()).contains("ok: 3 records", "[5, 6] of 6 leaves");
  }

  @ParameterizedTest
  @EnumSource
  void theAuditNamesWhatWasDoneToTheDatabase(Tampering tampering) throws Exception {
    try (AutoCloseable unused = tampering.applyTo(server.node)) {
      assertThat(server.problems("--checkpoint", kept))
          .contains(tampering.told)
          .doesNotContain("FAILED B");
      assertThat(server.keepCheckpoint()).hasSameBinaryContentAs(kept);
    }
  }

  @Test
  void theRoutesGiveProofsThatLeadToTheCheckpoint() throws IOException {
    Visitor visitor = new Visitor(server.url);
    List<LogLeaf> leaves = server.leaves().stream().map(LogLeaf::parse).toList();
    LogProof proof =
        LogProof.parse(Visitor.body(200, visitor.get("/api/v1/records/A/versions/2/log-proof")));
    assertThat(proof.verify(leaves.get(5), TrustedKeys.read(server.publicPem)).size()).isEqualTo(6);

    List<byte[]> path = new ArrayList<>();
    visitor
        .json("/api/v1/log/consistency?from=5&to=6")
        .path("path")
        .forEach(hash -> path.add(Base64.getDecoder().decode(hash.asText())));
    MerkleTree grown = MerkleTree.resume(5, List.of(path.get(2), path.get(0)));
    Checkpoint earlier = Checkpoint.open(Files.readString(beforeBackup), null);
    assertThat(Checkpoint.of(earlier.origin(), grown)).isEqualTo(earlier);
    grown.addLeafHash(path.get(1));
    assertThat(Checkpoint.of(earlier.origin(), grown))
        .isEqualTo(Checkpoint.open(proof.checkpoint(), null));

    assertThat(visitor.json("/api/v1/log/leaves?limit=2&cursor=3").toString())
        .contains("\"index\":4", "\"next\":\"5\"");
    Visitor.body(404, visitor.get("/api/v1/records/A/versions/3/log-proof"));
    for (String query : List.of("from=1&to=7", "from=3&to=2", "from=-1&to=2", "to=2")) {
      Visitor.body(400, visitor.get("/api/v1/log/consistency?" + query));
    }
  }

  @Test
  void thePageRunsTheSameAudit() throws Exception {
    assertThat(auditOnThePage().select(".notice.good").text()).contains("extends the checkpoint");
    try (AutoCloseable unused = Tampering.RECORD_DELETED.applyTo(server.node)) {
      Document page = auditOnThePage();
      assertThat(page.select(".notice.bad").text()).contains("A: missing from the archive");
      assertThat(page.select(".notice.good")).isEmpty();
    }
  }

  @Test
  void anotherLedgerOrKeyDoesNotPassForThisOne() throws IOException {
    Checkpoint own = Checkpoint.open(Files.readString(kept), null);
    Checkpoint other = new Checkpoint("batchledger/other", own.size(), own.root());
    Path file =
        Files.writeString(folder.resolve("other"), other.sign(server.node.keys().current()));
    assertThat(server.problems("--checkpoint", file)).contains("is of the log batchledger/other");
    Files.writeString(file, own.sign(SealKey.generate()));
    assertThat(server.problems("--checkpoint", file)).contains("no trusted key signed");
    assertThat(server.verify("--checkpoint", server.publicPem).failed(2))
        .contains("not a checkpoint");
  }

  @Test
  void aVersionThatWasPutIntoTheDatabaseIsNotLogged() throws Exception {
    Version forged =
        Version.newBuilder(server.node.archive().records().latest("A").orElseThrow().version())
            .setVersion(3)
            .setStatus("Approved")
            .build();
    LedgerMessage message = new LedgerMessage();
    message.setVersion(forged);
    try (AutoCloseable unused = Tampering.RECORD_STATUS_EDITED.applyTo(server.node)) {
      server
          .node
          .archive()
          .database()
          .jdbi()
          .useTransaction(
              sql -> {
                String ofA = " FROM records WHERE record_id = 'A'";
                sql.execute(
                    "INSERT INTO versions SELECT record_no, 3, status, hash, sealed_at, ?" + ofA,
                    (Object) Wire.LEDGER.encode(message));
                sql.execute("INSERT INTO unlogged_versions SELECT record_no, 3" + ofA);
                sql.execute("UPDATE records SET version = 3 WHERE record_id = 'A'");
              });
      assertThat(server.problems()).contains("FAILED A version 3");
      assertThat(server.keepCheckpoint()).hasSameBinaryContentAs(kept);
    }
  }

  @Test
  @Order(AFTER_THE_OTHERS)
  void aRebuildBringsBackWhatWasRemovedAndTheSameLog() throws IOException {
    AutoCloseable unused = Tampering.RECORD_AND_ITS_LEAVES_DELETED.applyTo(server.node);
    server.close();
    Run.of(ledger.with("rebuild")).succeeded();
    server = new AuditedServer(ledger.settings(), folder);
    assertThat(server.keepCheckpoint()).hasSameBinaryContentAs(kept);
    server.verify("--checkpoint", kept).succeeded();
  }

  @Test
  @Order(AFTER_THE_OTHERS + 1)
  void anOlderBackupSaysSoEverywhereAndCannotPassForTheSameHistory() throws IOException {
    server.close();
    OwnLedger restored = OwnLedger.in(folder.resolve("restored"));
    assertThat(Run.of(restored.with("restore", backup)).succeeded())
        .contains("is lost", "signatures");
    server = new AuditedServer(restored.settings(), folder);
    Lines.seal(server.node, Lines.comment("A", "c", "the second version 2"));

    assertThat(server.problems("--checkpoint", kept))
        .contains("removed or replaced", "was restored from a backup");
    assertThat(server.judge(kept).exitCode()).isOne();
    assertThat(server.verify("--checkpoint", beforeBackup).succeeded())
        .contains("was restored from a backup");
    assertThat(server.judge(beforeBackup, server.keepCheckpoint()).exitCode()).isZero();
    assertThat(
            new Directory(server.node.accounts(), Clock.systemUTC())
                .log()
                .lines(null, false, null, 1)
                .items())
        .singleElement()
        .matches(line -> line.deed().equals("restore") && line.detail().contains("is lost"));
    assertThat(Reviewer.review(server.node.archive().records().latest("A").orElseThrow()).open())
        .anyMatch(finding -> finding.text().contains("was restored"));
    assertThat(server.node.archive().setAside().count()).isZero();
  }

  @Test
  @Order(AFTER_THE_OTHERS + 2)
  void aLogThatWasCutShortFailsALaterCheckpoint() throws IOException {
    Checkpoint now = server.node.log().latest();
    Checkpoint later = new Checkpoint(now.origin(), now.size() + 1, now.root());
    Path file =
        Files.writeString(folder.resolve("later"), later.sign(server.node.keys().current()));
    assertThat(server.problems("--checkpoint", file)).contains("history was cut short");
  }

  private Document auditOnThePage() throws IOException {
    Visitor visitor = new Visitor(server.url);
    String csrf = visitor.page("/log").body().attr("data-csrf");
    Visitor.body(
        303, visitor.form("/log/verify", "csrf", csrf, "checkpoint", Files.readString(kept)));
    return visitor.page("/log");
  }
}
