package io.batchledger.node.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.LogTables;
import io.batchledger.batchml.log.Checkpoint;
import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.function.Consumer;

/** Has the latest checkpoint stamped when the log has grown, but not more often than it must. */
final class CheckpointStamper implements CheckpointDuty.Job {
  /** Public authorities limit how often they may be asked, and each stamp is kept for good. */
  private static final Duration AT_MOST_EVERY = Duration.ofMinutes(10);

  private final LedgerLog log;
  private final LogTables tables;
  private final TimeStampAuthority authority;
  private final Consumer<LogTables.Stamp> keep;
  private long nextAt = System.nanoTime();

  CheckpointStamper(
      LedgerLog log,
      LogTables tables,
      TimeStampAuthority authority,
      Consumer<LogTables.Stamp> keep) {
    this.log = log;
    this.tables = tables;
    this.authority = authority;
    this.keep = keep;
  }

  @Override
  public void look() throws IOException {
    if (System.nanoTime() - nextAt < 0
        || log.lastSeen().map(Checkpoint::size).orElse(0L)
            <= tables.latestStamp().map(LogTables.Stamp::size).orElse(0L)) {
      return;
    }
    String note = log.checkpoint();
    String token = Base64.getEncoder().encodeToString(authority.stamp(note.getBytes(UTF_8)));
    keep.accept(new LogTables.Stamp(Checkpoint.open(note, null).size(), note, token));
    nextAt = System.nanoTime() + AT_MOST_EVERY.toNanos();
  }
}
