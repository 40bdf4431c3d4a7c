package io.batchledger.archive;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Rejection;
import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Refused inputs. One that is refused again is listed once, at its latest time. */
public final class RejectedInputs {
  private final Jdbi jdbi;

  RejectedInputs(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** Those of one record or of any, from a time or from the start. */
  public Page<Rejection> list(
      @Nullable String recordId,
      @Nullable Instant since,
      boolean newestFirst,
      @Nullable String cursor,
      int limit) {
    return new Select(jdbi, "SELECT rejection_id, last_at, line, message FROM rejections")
        .where("record_id = ?", recordId)
        .where("last_at >= ?", ColumnValues.nanos(since))
        .page(
            new Select.Order(List.of("last_at", "line"), List.of("rejection_id"), newestFirst),
            cursor,
            limit,
            row -> ColumnValues.message(row, LedgerMessage::getRejection));
  }

  public long count(@Nullable Instant since) {
    return new Select(jdbi, "SELECT COUNT(*) FROM rejections")
        .where("last_at >= ?", ColumnValues.nanos(since))
        .first(row -> row.getLong(1))
        .orElseThrow();
  }

  static void store(Handle sql, Rejection rejection, byte[] message) {
    sql.createUpdate(
            "INSERT INTO rejections (rejection_id, record_id, last_at, line, message) VALUES (?, ?, ?, ?, ?)"
                + " ON CONFLICT (rejection_id) DO UPDATE SET last_at = excluded.last_at, message = excluded.message")
        .bind(0, ColumnValues.key(rejection.getId(), rejection.getRecordId()))
        .bind(1, ColumnValues.text(rejection.getRecordId()))
        .bind(2, ColumnValues.nanos(requireNonNullElse(rejection.getReceivedAt(), Instant.EPOCH)))
        .bind(3, requireNonNullElse(rejection.getLine(), 0L))
        .bind(4, message)
        .execute();
  }
}
