package io.batchledger.archive;

import io.batchledger.avro.Checkpoint;
import io.batchledger.avro.CommandOutcome;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.wire.Nanos;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** The topology's answers to commands and barriers. */
public final class Answers {
  private static final Duration CHECKPOINTS_KEPT = Duration.ofDays(1);

  private final Jdbi jdbi;

  Answers(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  public Optional<CommandOutcome> outcome(String commandId) {
    return new Select(jdbi, "SELECT message FROM outcomes")
        .where("command_id = ?", ColumnValues.key(commandId))
        .first(row -> ColumnValues.message(row, LedgerMessage::getOutcome));
  }

  /** Whether the archive holds all that was sent before the barrier. */
  public boolean hasPassed(String barrierId) {
    return new Select(jdbi, "SELECT COUNT(*), MAX(parts) FROM checkpoints")
        .where("barrier_id = ?", ColumnValues.key(barrierId))
        .first(row -> row.getInt(1) > 0 && row.getInt(1) >= row.getInt(2))
        .orElseThrow();
  }

  /** The answer to a replay does not hide that the command was carried out. */
  static void store(Handle sql, CommandOutcome outcome, byte[] message) {
    sql.execute(
        "INSERT INTO outcomes (command_id, refused, message) VALUES (?, ?, ?) ON CONFLICT (command_id)"
            + " DO UPDATE SET refused = excluded.refused, message = excluded.message WHERE outcomes.refused = 1",
        ColumnValues.key(outcome.getCommandId()),
        outcome.getRefusal() == null ? 0 : 1,
        message);
  }

  static void store(Handle sql, Checkpoint checkpoint, Instant now) {
    sql.execute(
        "DELETE FROM checkpoints WHERE part = ? AND stored_at < ?",
        checkpoint.getPartition(),
        Nanos.of(now.minus(CHECKPOINTS_KEPT)));
    sql.execute(
        "INSERT INTO checkpoints (barrier_id, part, parts, stored_at) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
        ColumnValues.key(checkpoint.getBarrierId()),
        checkpoint.getPartition(),
        checkpoint.getPartitions(),
        Nanos.of(now));
  }
}
