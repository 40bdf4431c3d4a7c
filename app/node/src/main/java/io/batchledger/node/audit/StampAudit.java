package io.batchledger.node.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.input.text.Plural;
import io.batchledger.node.log.TimeStamp;
import java.io.IOException;
import java.util.Base64;
import java.util.function.BiConsumer;

/** Checks the time stamps of checkpoints. */
final class StampAudit {
  private final AuditTrust trust;
  private final AuditReport report;
  private long intact;
  private String latest = "";

  StampAudit(AuditTrust trust, AuditReport report) {
    this.trust = trust;
    this.report = report;
  }

  /** Hands on each checkpoint whose stamp holds, with a name for it. */
  void check(AuditSource source, BiConsumer<String, String> stamped) throws IOException {
    source.stamps(
        stamp -> {
          try {
            TimeStamp token =
                TimeStamp.verify(
                    Base64.getDecoder().decode(stamp.token()),
                    stamp.checkpoint().getBytes(UTF_8),
                    trust.timeStampRoots());
            stamped.accept("the checkpoint stamped at " + token.time(), stamp.checkpoint());
            latest =
                Checkpoint.open(stamp.checkpoint(), null).size()
                    + " leaves at "
                    + token.time()
                    + ", by "
                    + token.authority();
            intact++;
          } catch (DocumentException | IllegalArgumentException e) {
            report.problem("the time stamp of " + stamp.size() + " leaves: " + e.getMessage());
          }
        });
    if (intact > 0) {
      report.note(
          Plural.count(intact, "time stamp")
              + " checked. The latest covers "
              + latest
              + "."
              + (trust.timeStampRoots().isEmpty()
                  ? " Who the authority is was not checked: `bpr verify --timestamp-ca` does that."
                  : ""));
    } else if (!trust.timeStampRoots().isEmpty()) {
      report.problem("no checkpoint has a time stamp from a trusted authority");
    }
  }
}
