package io.batchledger.archive;

import io.batchledger.avro.Version;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.Wire;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/** The queue of versions that are in the archive and may not be in the log yet. */
public final class UnloggedVersions {
  /**
   * One version in the queue.
   *
   * @param version as its row has it, unverified; null if the row is gone, unreadable or another
   *     record's
   * @param logged the last version of its record that the log has; 0 for none
   */
  public record Queued(long recordNumber, int number, @Nullable Version version, int logged) {}

  private final Jdbi jdbi;

  UnloggedVersions(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** The first in the queue. A record's versions come in order. */
  public List<Queued> first(int limit) {
    return new Select(
            jdbi,
            "SELECT u.record_no, u.version, r.record_id,"
                + " (SELECT message FROM versions v WHERE v.record_no = u.record_no AND v.version = u.version),"
                + " (SELECT MAX(l.version) FROM log_leaves l WHERE l.record_id = r.record_id)"
                + " FROM unlogged_versions u LEFT JOIN records r ON r.record_no = u.record_no")
        .list(
            "ORDER BY u.record_no, u.version LIMIT " + limit,
            row ->
                new Queued(
                    row.getLong(1),
                    row.getInt(2),
                    read(row.getBytes(4), row.getString(3)),
                    row.getInt(5)));
  }

  public void remove(List<Queued> done) {
    if (!done.isEmpty()) {
      jdbi.useTransaction(
          sql -> {
            try (PreparedBatch batch =
                sql.prepareBatch(
                    "DELETE FROM unlogged_versions WHERE record_no = ? AND version = ?")) {
              done.forEach(queued -> batch.add(queued.recordNumber(), queued.number()));
              batch.execute();
            }
          });
    }
  }

  static void add(Handle sql, long recordNumber, int version) {
    sql.execute(
        "INSERT INTO unlogged_versions (record_no, version) VALUES (?, ?) ON CONFLICT DO NOTHING",
        recordNumber,
        version);
  }

  private static @Nullable Version read(byte @Nullable [] message, @Nullable String recordId) {
    try {
      Version version = message == null ? null : Wire.LEDGER.decode(message).getVersion();
      return version != null && version.getRecordId().equals(recordId) ? version : null;
    } catch (MalformedMessageException e) {
      return null;
    }
  }
}
