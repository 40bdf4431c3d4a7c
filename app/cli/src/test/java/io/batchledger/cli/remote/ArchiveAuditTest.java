package io.batchledger.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.node.Lines;
import io.batchledger.node.Node;
import io.batchledger.node.OwnLedger;
import io.batchledger.remote.ApiClient;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.http.Listener;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveAuditTest {
  @Test
  void findsWhatWasDoneToTheDatabase(@TempDir Path folder) throws Exception {
    try (Node node = Node.start(OwnLedger.in(folder).settings())) {
      ApiClient server =
          new ApiClient(LedgerServer.start(node, Listener.loopback(0)).url(), null, null);
      Lines.seal(
          node,
          Lines.batch("altered")
              + Lines.batch("gap")
              + Lines.batch("short")
              + Lines.batch("whole"));
      Lines.seal(node, Lines.comment("gap", "c", "late"));
      assertThat(audit(server, null, 0)).contains("5 versions of 4 records", "holds");
      assertThat(audit(server, KeyRing.generate(Instant.EPOCH).publicKeys(), 1))
          .contains("5 problems");

      String of = " WHERE record_no = (SELECT record_no FROM records WHERE record_id = ?)";
      node.archive()
          .database()
          .jdbi()
          .useHandle(
              sql -> {
                sql.execute(
                    "UPDATE entries SET xml = CAST(REPLACE(xml, 'Complete', 'Aborted') AS BLOB)"
                        + of,
                    "altered");
                sql.execute("DELETE FROM versions" + of + " AND version = 1", "gap");
                sql.execute("DELETE FROM entries" + of + " AND entry_id = 'Running'", "short");
              });
      assertThat(audit(server, null, 1))
          .contains(
              "FAILED altered version 1",
              "FAILED gap version 1",
              "FAILED short version 1",
              "3 problems");
    }
  }

  private static String audit(ApiClient server, TrustedKeys keys, int exit) throws IOException {
    StringWriter out = new StringWriter();
    assertThat(
            ArchiveAudit.run(
                server, keys, new PrintWriter(out), new PrintWriter(new StringWriter())))
        .as(out::toString)
        .isEqualTo(exit);
    return out.toString();
  }
}
