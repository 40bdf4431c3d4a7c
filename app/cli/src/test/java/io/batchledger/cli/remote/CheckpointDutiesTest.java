package io.batchledger.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.LogTables;
import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.node.Await;
import io.batchledger.node.Lines;
import io.batchledger.node.OwnLedger;
import io.batchledger.node.log.LedgerLog;
import io.batchledger.server.Visitor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointDutiesTest {
  @TempDir Path folder;

  @Test
  void checkpointsAreStampedAndCopiedAndAnAuthorityThatIsDownStopsNothing() throws Exception {
    try (OpensslAuthority authority = new OpensslAuthority(folder.resolve("authority"));
        OpensslAuthority stranger = new OpensslAuthority(folder.resolve("stranger"));
        AuditedServer server =
            new AuditedServer(OwnLedger.in(folder.resolve("data")).settings(), folder)) {
      LedgerLog log = server.node.log();
      Visitor visitor = new Visitor(server.url);
      log.latest();
      log.stampBy(authority.url("/gone"));
      Await.until("the failure is known", () -> log.duties().get(0).trouble() != null);
      Lines.seal(server.node, Lines.batch("A"));
      assertThat(server.verify().succeeded()).doesNotContain("time stamp");
      assertThat(server.problems("--timestamp-ca", authority.certificate))
          .contains("no checkpoint has a time stamp");
      assertThat(visitor.get("/metrics").body()).contains("bpr_log_failing{task=\"timestamp\"} 1");
      assertThat(visitor.page("/log").select(".notice.bad").text()).contains("status 404");
      Visitor.body(200, visitor.get("/health/ready"));
      log.duties().get(0).close();

      // What the day's file holds is not the start of this log, as after a restore.
      Path copies = Files.createDirectory(folder.resolve("copies"));
      String day = LocalDate.now(ZoneOffset.UTC).toString();
      String other =
          new Checkpoint(log.latest().origin(), 1, log.latest().root())
              .sign(server.node.keys().current());
      Path evidence = Files.writeString(copies.resolve(day + ".checkpoint"), other);
      log.copyTo(copies);
      log.stampBy(authority.url("/stamp"));
      Await.until("there is a copy", () -> Files.exists(copies.resolve(day + ".2.checkpoint")));
      assertThat(evidence).usingCharset(UTF_8).hasContent(other);
      assertThat(server.problems("--checkpoint", copies))
          .contains(day + ".checkpoint is not the start", "1 problem");

      LogTables tables = server.node.archive().log();
      Await.until("there is a stamp", () -> tables.latestStamp().isPresent());
      LogTables.Stamp stamp = tables.latestStamp().orElseThrow();
      authority.assertStamped(Base64.getDecoder().decode(stamp.token()), stamp.checkpoint());
      assertThat(server.verify("--timestamp-ca", authority.certificate).succeeded())
          .contains("1 time stamp checked", "2 leaves", "CN=TestAuthority");
      assertThat(server.problems("--timestamp-ca", stranger.certificate))
          .contains("no trusted certificate");
      server
          .node
          .archive()
          .database()
          .jdbi()
          .useHandle(sql -> sql.execute("UPDATE log_stamps SET note = ?", other));
      assertThat(server.problems()).contains("given for other content");
    }
  }
}
